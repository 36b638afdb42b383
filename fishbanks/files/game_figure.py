"""The picture of a game: the stock beside the fleet and the catch."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishbanks.files.figures import panels


def game_figure(ocean: pd.DataFrame) -> Figure:
    figure, axes = panels("The stock, the fleet and the catch", columns=3)
    stock, fleet, catch = axes
    for name, area in ocean.groupby("area", sort=False):
        stocks = [area["stock"].iloc[0], *area["next_stock"]]
        stock.plot([0, *area["year"]], 100 * pd.Series(stocks) / area["capacity"].iloc[0], label=name)
        fleet.plot(area["year"], area["ships"], marker=".")
        catch.plot(area["year"], area["catch"], marker=".")
    labels = ("Stock at the year's end (% of capacity)", "Ships at sea", "Catch (fish)")
    for panel, label in zip(axes, labels, strict=True):
        panel.set(xlabel="Year", ylabel=label, ylim=(0, None))
        panel.xaxis.set_major_locator(MaxNLocator(integer=True))
    stock.set_ylim(0, 102)
    stock.legend(frameon=False)
    return figure
