"""Catch and index files, read as people save them."""

import io
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from fishbanks.errors import InputError
from fishbanks.files.reading.hints import NO_HINTS, Hints
from fishbanks.files.series import Series

__all__ = ["MAX_BYTES", "Hints", "parse_series", "read_series", "series_from_frame"]

MAX_BYTES = 5_000_000


def read_series(paths: Sequence[str | Path], hints: Hints = NO_HINTS) -> Series:
    try:
        return parse_series([(str(path), Path(path).read_bytes()) for path in paths], hints)
    except OSError as error:
        raise InputError(f"Cannot read {error.filename}: {error.strerror}.") from None


def parse_series(files: Sequence[tuple[str, bytes]], hints: Hints = NO_HINTS) -> Series:
    frames = [pd.read_csv(io.BytesIO(content), sep=r"[,\t ]+?", engine="python", comment="#") for _, content in files]
    joined = pd.concat([frame.set_index(frame.columns[0]) for frame in frames], axis=1)
    return series_from_frame(joined.reset_index(), hints)


def series_from_frame(frame: pd.DataFrame, hints: Hints = NO_HINTS) -> Series:
    year, catch, *indices = frame.columns
    return Series(
        frame[year].to_numpy(np.int64),
        frame[catch].to_numpy(np.float64),
        {name: frame[name].to_numpy(np.float64) for name in indices},
    )
