import re

from typer.testing import CliRunner

from fishbanks.cli.commands import app


def test_no_number_of_a_run_is_broken_over_two_lines_at_80_columns():
    lines = CliRunner().invoke(app, ["run", "classic"], env={"COLUMNS": "80"}).stdout.splitlines()
    rows = [line for line in lines if re.match(r"\s+\d+\s+(deep|coast)", line)]
    assert len(rows) == 20
    assert lines[lines.index(rows[0]) :][:20] == rows
    assert max(map(len, rows)) <= 80
