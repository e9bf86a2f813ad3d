"""Speed and reliability measurements; run each as `python -m benchmarks.NAME`."""
