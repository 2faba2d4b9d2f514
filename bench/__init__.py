"""Benchmarking tools. `scripts/bench --help` lists the commands."""
