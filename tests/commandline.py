"""Run the command line as a user would."""

import json
import subprocess
import sys


def fishbanks(*arguments, **options):
    command = [sys.executable, "-m", "fishbanks", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, **options)


def _refuse(constant):
    raise AssertionError(f"{constant} is not strict JSON")


def json_from(*arguments, **options):
    done = fishbanks(*arguments, "--json", **options)
    assert (done.returncode, done.stderr) == (0, "")
    return json.loads(done.stdout, parse_constant=_refuse)


def refusal_of(*arguments, **options):
    done = fishbanks(*arguments, **options)
    assert (done.returncode, done.stdout) == (2, ""), done.stderr
    assert "Traceback" not in done.stderr
    return done.stderr
