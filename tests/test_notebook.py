from pathlib import Path

import matplotlib as mpl
import nbformat
import pytest

NOTEBOOK = Path(__file__).parents[1] / "lessons" / "api-tour.ipynb"


def test_the_tour_runs_and_finds_what_its_text_says():
    mpl.use("agg")
    notebook, names = nbformat.read(NOTEBOOK, as_version=4), {}
    nbformat.validate(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            exec(cell.source, names)
    assert names["free"].summary["final_stock_fraction"] < 0.05 < 0.4 < names["quotas"].summary["final_stock_fraction"]
    # The logistic's MSY is rK/4, at an effort of r/2.
    assert (names["curve"].summary["at"], names["curve"].summary["maximum"]) == (
        {"rule.rate": 0.5},
        pytest.approx(0.25),
    )
    assert names["fit"].summary["K"] == pytest.approx(10_000, rel=0.15)
    assert "Modest" in set(names["ranking"]["entry"])
