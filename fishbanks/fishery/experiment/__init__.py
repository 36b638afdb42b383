"""A laboratory commons game, and a bot fitted to the people who played it. Start with `game.py`, then `model.py`."""
