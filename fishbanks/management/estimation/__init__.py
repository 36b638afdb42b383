"""A manager who must estimate the stock and its reference points, from catches and a survey alone."""
