"""Reference points, stability, periodic orbits, optimal control and sweeps."""
