"""Benchmarks. Each module but `harness` prints its figures beside their targets."""
