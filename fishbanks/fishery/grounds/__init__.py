"""Boats on a map. `model.py` and `boats.py` are the Mesa model, and `batch.py` gives its numbers compiled."""
