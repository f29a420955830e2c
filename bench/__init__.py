"""Benchmarks and the simulation study. Their data are simulated."""
