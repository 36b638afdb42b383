"""The sheets of an .xlsx workbook, as grids."""

import io
import warnings
from collections.abc import Iterator
from typing import Any

from openpyxl.reader.excel import ExcelReader  # type: ignore[import-untyped]

from fishbanks.errors import InputError
from fishbanks.files.reading.archive import Allowance, unpacked
from fishbanks.files.reading.decoding import SAVE_AS
from fishbanks.files.reading.grid import Grid, Source, grid_of, too_large
from fishbanks.files.reading.hints import position_in
from fishbanks.files.reading.limits import MAX_CELLS, MAX_SHEETS
from fishbanks.files.reading.names import folded
from fishbanks.files.reading.quoting import listed, quoted


def read_workbook(name: str, content: bytes, sheet: str | None, allowance: Allowance) -> list[Grid]:
    """The sheet that is asked for, or every visible one."""
    try:
        with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions.
            return _grids(name, unpacked(name, content, allowance), sheet, allowance)
    except InputError:
        raise
    except Exception:  # Damage can surface as nearly any error of zipfile, zlib, the XML parser or openpyxl.
        raise InputError(f"{name} is a damaged .xlsx workbook. Open it in a spreadsheet. {SAVE_AS}") from None


def _grids(name: str, content: bytes, wanted: str | None, allowance: Allowance) -> list[Grid]:
    results, formulas = _open(name, content, results=True), _open(name, content, results=False)
    grids = []
    for sheet in _chosen(name, results.worksheets, wanted):
        source = Source(f"{name}, sheet {quoted(sheet.title)}")
        grids.append(grid_of(source, enumerate(_rows(source, sheet, formulas[sheet.title], allowance), 1)))
    return grids


def _open(name: str, content: bytes, results: bool) -> Any:
    """As `load_workbook`, but the sheets are counted before any is read."""
    reader = ExcelReader(io.BytesIO(content), read_only=True, data_only=results, keep_links=False)
    reader.read_manifest()
    reader.read_workbook()
    targets = [relation.target for _, relation in reader.parser.find_sheets()]
    if len(targets) > MAX_SHEETS:
        raise too_large(name, MAX_SHEETS, "sheets")
    if len(set(targets)) < len(targets):
        raise ValueError("two sheets share one part")
    reader.read()
    return reader.wb


def _chosen(name: str, sheets: list[Any], wanted: str | None) -> list[Any]:
    if not wanted:
        return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
    named = [sheet for sheet in sheets if folded(sheet.title) == folded(wanted)]
    if found := named or [sheet for at, sheet in enumerate(sheets) if at == position_in(wanted)]:
        return found[:1]
    titles = listed(quoted(sheet.title) for sheet in sheets)
    raise InputError(f"{name} has no sheet {quoted(wanted)}. Give --sheet one of: {titles}.")


def _rows(source: Source, results: Any, formulas: Any, allowance: Allowance) -> Iterator[list[object]]:
    # The size that a sheet claims is often wrong, either way.
    results.reset_dimensions()
    formulas.reset_dimensions()
    for cells, written in zip(results.iter_rows(), formulas.iter_rows(), strict=True):
        allowance.cells -= max(len(cells), 1)
        if allowance.cells < 0:
            raise too_large(source.name, MAX_CELLS, "cells, empty ones included")
        yield [_value(cell, formula) for cell, formula in zip(cells, written, strict=True)]


def _value(cell: Any, written: Any) -> object:
    """A formula that was never calculated must not pass for an empty cell."""
    if cell.value is None and written.data_type == "f" and cell.data_type != "str":
        return written.value if isinstance(written.value, str) else "=…"
    return cell.value
