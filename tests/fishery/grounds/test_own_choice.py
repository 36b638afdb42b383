"""A student's class that chooses for a boat."""

import re
from pathlib import Path

import pytest

import fishbanks
from fishbanks import FishingGrounds, InputError
from fishbanks.fishery.grounds.batch import history
from fishbanks.fishery.scenarios.scenario_file import parse_scenario
from tests.fishery.grounds.seas import SMALL, sea

MANUAL = Path(__file__).parents[3] / "docs" / "study" / "grounds.md"
CHOICES = """
import random

class Homebody:
    def choose(self, boat):
        return boat.model.port

class Gambler:
    def choose(self, boat):
        return random.choice(boat.model.open_cells)
"""


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "choices.py").write_text(CHOICES)
    return path


def test_a_file_chooses_in_run_and_in_sweep(file):
    """Expected: one cell that never regrows gives up 1 − exp(−q·boats·trips) of its fish."""
    settings = SMALL | {"choice": f"{file}:Homebody", "r": 0, "movement": 0, "catchability": 0.001}
    summary = fishbanks.run("grounds", settings).summary
    assert summary["total_catch"] == pytest.approx(1000 * (1 - 2.718281828 ** (-0.001 * 14 * 42)))
    assert summary["mean_distance"] == 0.5
    swept = fishbanks.sweep("grounds", {"boats": (0, 14, 14)}, settings).tables["grid"]
    assert swept["total_catch"].tolist() == [0, summary["total_catch"]]


def test_its_own_draws_follow_the_seed(file):
    runs = [fishbanks.run("grounds", SMALL | {"choice": f"{file}:Gambler"}, seed=seed).summary for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2]


def test_all_boats_choose_before_any_fishes_and_each_has_its_own_instance():
    class Watcher:
        def choose(self, boat):
            self.seen = boat.model.port.fish, len(boat.model.port.agents)
            return boat.model.port

    model = FishingGrounds(choice=Watcher, boats=3)
    model.step()
    assert [boat.choice.seen for boat in model.boats] == [(1000, 0)] * 3
    assert len({id(boat.choice) for boat in model.boats}) == 3


@pytest.mark.parametrize(
    ("answer", "said"),
    [(lambda boat: boat.model.grid[2, 2], r"the closed cell \(2, 2\)"), (lambda boat: (1, 1), r"not \(1, 1\)")],
)
def test_a_wrong_answer_is_named(answer, said):
    wrong = type("Wrong", (), {"choose": staticmethod(answer)})
    with pytest.raises(InputError, match=rf"Wrong.choose\(\) must return.*{said}"):
        FishingGrounds(choice=wrong, reserve="2,2,2,2", **SMALL).step()


def test_a_wrong_class_is_named(file):
    for choice, said in [(int, "int needs a method choose"), (f"{file}:Homebod", "Homebody"), (str(file), "class too")]:
        with pytest.raises(InputError, match=said):
            FishingGrounds(choice=choice, **SMALL)


def test_no_scenario_file_page_or_comparison_runs_it(file):
    file.write_text("raise SystemExit('It ran.')")
    with pytest.raises(InputError, match="cannot name code"):
        parse_scenario(f"scenario = 'grounds'\nchoice = '{file}:Any'".encode())
    with pytest.raises(InputError, match="run or sweep"):
        history(sea(choice=f"{file}:Any"), 0)
    with pytest.raises(InputError, match="rule from a file"):
        history(sea(rule=f"{file}:Any"), 0)
    with pytest.raises(InputError, match="run or sweep"):
        fishbanks.compare("grounds", "ices", {"choice": f"{file}:Any"}, replicates=2)


def test_the_manuals_examples_run(capsys):
    names = {}
    for example in re.findall(r"```python\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.S):
        exec(example, names)
    assert names["model"].trip == 100
    assert names["model"].catch > 0
    assert "edge_effort_ratio" in capsys.readouterr().out
