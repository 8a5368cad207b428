"""Many analyses in one run: their inputs, sweeps and worker processes."""
