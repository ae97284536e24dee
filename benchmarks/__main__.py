from benchmarks import imports, raking, scaling

for benchmark in (imports, scaling, raking):
    benchmark.main()
