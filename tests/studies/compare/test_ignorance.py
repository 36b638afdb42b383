"""What `compare` reports of a manager who must estimate."""

import numpy as np
import pytest

import fishbanks

FITTED = {"assessment": "fitted", "years": 9}


def test_the_cost_is_against_the_very_same_futures_with_known_points():
    known = fishbanks.compare("managed", "ices", {"years": 9}, replicates=200, term="long").tables["scores"].iloc[0]
    result = fishbanks.compare("managed", "ices", FITTED, replicates=200, term="long")
    found, fitted = result.options["rules"][0]["estimation"], result.tables["scores"].iloc[0]
    assert (found["known_catch"], found["known_risk3"]) == (known["catch"], known["risk3"])
    assert found["catch_cost"] == known["catch"] - fitted["catch"] != 0
    assert result.tables["estimation"].iloc[0].to_dict() == {"label": "ices", **found}


def test_a_bias_is_the_geometric_mean_of_estimate_over_truth():
    series = fishbanks.run("managed", FITTED, rule="ices").tables["estimates"]
    result = fishbanks.compare("managed", "ices", FITTED, replicates=1)
    found, by_year = result.options["rules"][0]["estimation"], result.tables["estimates"]
    ratios = {"stock": series["estimate"] / series["stock"], "K": series["estimated_K"] / 1000}
    ratios |= {"msy": series["estimated_msy"] / 125, "fmsy": series["estimated_fmsy"] / 0.25}
    for name, ratio in ratios.items():
        assert found[f"{name}_bias"] == pytest.approx(np.prod(ratio) ** (1 / 9) - 1)
    assert by_year["true_stock_50"].tolist() == series["stock"].tolist()
    assert by_year["estimated_stock_50"].tolist() == series["estimate"].tolist()


def test_a_sea_with_no_fish_has_no_bias_of_its_stock():
    result = fishbanks.compare("managed", "ices", FITTED | {"start": 0}, replicates=3)
    assert result.options["rules"][0]["estimation"]["stock_bias"] is None
    assert "NaN" not in result.to_json()


def test_threads_change_no_digit():
    one, two = (
        fishbanks.compare("managed", ["ices", "ices:cap=0.1"], FITTED | {"years": 2}, replicates=2600, threads=threads)
        for threads in (1, 2)
    )
    assert one.to_json() == two.to_json()


def test_the_report_shows_it_and_a_later_one_without_it_sets_its_files_aside(tmp_path):
    result = fishbanks.compare("managed", "ices", FITTED, replicates=20, out=tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert result.summary["estimation"]["verdicts"][0] in page
    assert all(title in page for title in ("What ignorance cost", "and the true stock", "Failed fits"))
    fishbanks.compare("managed", "ices", {"years": 9}, replicates=20, out=tmp_path)
    names = ("estimat", "ignorance", "learning")
    assert {path.suffix for path in tmp_path.iterdir() if path.name.startswith(names)} == {".old"}
