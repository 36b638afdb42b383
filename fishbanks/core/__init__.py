"""Growth laws and steppers, compiled with numba: arrays in, arrays out."""
