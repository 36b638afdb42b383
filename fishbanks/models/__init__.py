"""Scenarios as arrays for the core, and the core's results under their names."""
