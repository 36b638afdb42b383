"""The server, and the Solara pages of the game."""

DEFAULT_PORT = 8765
