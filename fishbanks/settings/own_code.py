"""Load a student's own class, named on the command line as `file.py:Class`."""

import runpy
from pathlib import Path
from typing import Any

from fishbanks.errors import InputError, unknown_name

OWN_MODULE = "<run_path>"


def load_class(reference: str, method: str) -> type[Any]:
    """Run the file and return its class. Errors in the student's code keep their tracebacks."""
    file, _, name = reference.rpartition(":")
    if not file:
        raise InputError(f"Name the class too, as {reference}:Class.")
    classes = classes_in(file, method)
    if name not in classes:
        raise unknown_name(f"class with a {method}() method named", name, classes)
    return classes[name]


def classes_in(file: str, method: str) -> dict[str, type[Any]]:
    """Those that have the method, whether the file defines them or imports them."""
    if not Path(file).is_file():
        raise InputError(f"There is no file {file!r}. Name your own class as file.py:Class.")
    classes = {
        key: value
        for key, value in runpy.run_path(file, run_name=OWN_MODULE).items()
        if isinstance(value, type) and callable(getattr(value, method, None))
    }
    if not classes:
        raise InputError(f"{file} has no class with a {method}() method.")
    return classes
