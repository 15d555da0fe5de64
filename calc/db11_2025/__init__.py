"""DB11/T 689-2025, Beijing: seismic strengthening of buildings."""
