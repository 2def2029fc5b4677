"""Speed and memory, measured by `python -m benchmarks`. See docs/performance.md."""
