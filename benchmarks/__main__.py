from benchmarks import imports, moran, raking, rounding, scaling

for benchmark in (imports, scaling, rounding, moran, raking):
    benchmark.main()
