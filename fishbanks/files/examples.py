"""Data for a newcomer to `fit`: a simulated series to try, and a blank template to fill."""

from importlib.resources import files

SIMULATED = files("fishbanks") / "examples" / "simulated.csv"
TEMPLATE = files("fishbanks") / "examples" / "template.csv"
