"""The Mesa model: fishers, their strategies, and their books."""
