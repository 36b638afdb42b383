"""Games that one person starts from the home page, with no host."""
