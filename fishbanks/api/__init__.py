"""The public functions, which the `fishbanks` package exports."""
