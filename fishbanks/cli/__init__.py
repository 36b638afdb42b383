"""The command line: arguments in, a call to `fishbanks`, output out."""

import io
import sys

from fishbanks.cli.commands import app
from fishbanks.errors import InputError


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A Windows code page lacks some signs.
    try:
        app(prog_name="fishbanks")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
