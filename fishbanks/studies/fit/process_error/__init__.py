"""The production model with error in the stock as well as in its indices, fitted by sampling its posterior."""
