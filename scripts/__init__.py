"""The build's helpers, the benchmarks and the long checks."""
