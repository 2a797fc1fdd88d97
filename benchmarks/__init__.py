"""Benchmarks that time mathdom against a peer: another program that does the same task.

Both are timed in the same run. Run a benchmark with `python -m benchmarks.NAME`.
"""
