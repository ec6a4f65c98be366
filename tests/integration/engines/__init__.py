"""Real search engines on loopback, for the tests and the benchmarks."""
