"""What `scripts/bench` runs: see docs/performance.md."""
