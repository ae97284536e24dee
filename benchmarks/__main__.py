from benchmarks import downloads, imports, moran, raking, rounding, scaling

for benchmark in (imports, scaling, downloads, rounding, moran, raking):
    benchmark.main()
