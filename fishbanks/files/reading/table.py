"""A grid's named columns and its rows of data, without the titles, totals and footnotes around them."""

import math
import re
from dataclasses import dataclass

from fishbanks.errors import InputError
from fishbanks.files.reading.grid import Cell, Grid, Row, Source, text_of, too_large
from fishbanks.files.reading.header import Header, find_header
from fishbanks.files.reading.hints import position_in
from fishbanks.files.reading.limits import MAX_CELLS
from fishbanks.files.reading.names import Role, folded, is_total, role_of
from fishbanks.files.reading.numerals import count_words, is_formula, is_missing, is_number, number_of
from fishbanks.files.reading.quoting import listed, quoted
from fishbanks.files.reading.years import is_calendar_year, is_season_or_date, is_unsplit_row, year_of

UNCALCULATED = "is a formula with no saved result. Open the file in a spreadsheet and save it again."


@dataclass(frozen=True)
class Column:
    position: int
    name: str
    role: Role

    def __str__(self) -> str:
        return f"column {self.position + 1}" + (f" {quoted(self.name)}" if self.name else "")


@dataclass(frozen=True, eq=False)
class Table:
    source: Source
    year: Column
    columns: list[Column]  # The others.
    rows: list[tuple[int, Row]]  # Each with its year.

    def cells(self, column: Column) -> list[Cell]:
        return [row.at(column.position) for _, row in self.rows]

    def labels(self, column: Column) -> list[str]:
        """A column's distinct values, in order."""
        return list(dict.fromkeys(text_of(cell) for cell in self.cells(column) if cell != ""))

    def repeats_years(self) -> bool:
        return len({year for year, _ in self.rows}) < len(self.rows)

    def has_numbers(self, column: Column) -> bool:
        return any(is_number(cell) or is_formula(cell) for cell in self.cells(column))

    def named(self, hint: str) -> list[Column]:
        """The columns with this name, or else with this name and a unit, or else with this number."""
        name = folded(hint)
        return (
            [column for column in self.columns if folded(column.name) == name]
            or [column for column in self.columns if folded(column.name.partition("(")[0]) == name]
            or [column for column in self.columns if column.position == position_in(hint)]
        )


def table_of(grid: Grid, year_hint: str | None, notes: list[str]) -> Table:
    header = find_header(grid, year_hint, notes)
    rows = _data_rows(grid.source, header, notes)
    if header.names:
        _check_widths(grid.source, header, [row for _, row in rows], notes)
    width = max(len(header.names), *(row.width for _, row in rows))
    if width * len(rows) > MAX_CELLS:
        raise too_large(grid.source.name, MAX_CELLS, "cells")
    names = header.names + [""] * (width - len(header.names))
    columns = [Column(at, name, role_of(name)) for at, name in enumerate(names)]
    year = columns.pop(header.year_position)
    if year.position and _counts_rows(rows) and folded(names[0]) in ("", "index", "x", "#", "unnamed: 0"):
        columns[0] = Column(0, names[0], Role.ASIDE)
    if dated := next((row.at(year.position) for _, row in rows if is_season_or_date(row.at(year.position))), None):
        notes.append(f"{grid.source.name}: {quoted(text_of(dated))} was read as {year_of(dated)}, and so on.")
    used = [column for column in columns if column.name or any(row.at(column.position) != "" for _, row in rows)]
    return Table(grid.source, year, used, rows)


def _counts_rows(rows: list[tuple[int, Row]]) -> bool:
    """As the first column that pandas and R write does."""
    first = [text_of(row.at(0)) for _, row in rows]
    return any(first == [str(start + count) for count in range(len(rows))] for start in (0, 1))


def _data_rows(source: Source, header: Header, notes: list[str]) -> list[tuple[int, Row]]:
    position = header.year_position
    calendar = any(is_calendar_year(row.at(position)) for row in header.body[:4])
    years = [_year_in(row, position, calendar) for row in header.body]
    rows = [(year, row) for year, row in zip(years, header.body, strict=True) if year is not None]
    others = [row for year, row in zip(years, header.body, strict=True) if year is None]
    for count, row in enumerate(others):
        is_below = bool(rows) and row.number > rows[-1][1].number
        is_next = is_below and not (count and others[count - 1].number > rows[-1][1].number)
        if not rows or not (_is_remark(row, position, is_below) or (is_next and _sums(row, rows, position))):
            raise _not_a_year(source, row, position)
    if others:
        numbers = listed(row.number for row in others)
        notes.append(f"{source.name}: totals or remarks were left out, at {source.row_word} {numbers}.")
    return rows


def _year_in(row: Row, position: int, calendar: bool) -> int | None:
    year = year_of(row.at(position))
    # Among calendar years, a small number starts a footnote.
    if year is not None and calendar and year < 100 and count_words(row.cells):
        return None
    return year


def _is_remark(row: Row, position: int, is_below: bool) -> bool:
    if is_unsplit_row(row.at(0)):
        return False
    year = text_of(row.at(position))
    values = [cell for at, cell in enumerate(row.cells) if at != position]
    if not any(is_number(cell) or is_formula(cell) for cell in values):
        return True
    if any(is_total(text_of(cell)) for cell in (row.at(0), year)):
        return True
    is_footnote = not (is_missing(year) or year[0].isdigit() or is_formula(year) or year[-2:].isdigit())
    return is_below and (is_footnote or count_words(row.cells) > len(row.cells) / 2)


def _sums(total: Row, rows: list[tuple[int, Row]], year_position: int) -> bool:
    """Whether a row with no label holds the sum of a column."""
    if total.at(year_position) != "":
        return False
    for at in range(total.width):
        for mark in ".,":
            claimed = number_of(total.at(at), mark)
            if claimed and math.isclose(claimed, sum(number_of(r.at(at), mark) or 0 for _, r in rows), rel_tol=1e-3):
                return True
    return False


def _not_a_year(source: Source, row: Row, position: int) -> InputError:
    cell, place = row.at(position), f"{source.place(row)}, column {position + 1}"
    if is_formula(cell):
        return InputError(f"{place}: {quoted(text_of(cell))} {UNCALCULATED}")
    fault = "the year is missing" if cell == "" else f"{quoted(text_of(cell))} is not a year"
    return InputError(f"{place}: {fault}. Mend it, start the row with # to leave it out, or pick a column with --year.")


def _check_widths(source: Source, header: Header, rows: list[Row], notes: list[str]) -> None:
    """In text, a separator too many or too few moves values to the wrong columns."""
    if not source.separator:
        return
    width = len(header.names)
    exact = any(len(row.cells) == width for row in rows)
    for row in rows:
        if row.width > width or (source.separator == "," and exact and len(row.cells) > width and _has_split(row)):
            fix = "Name every column, and put quotes around a value that has the separator in it."
            raise InputError(f"{source.place(row)} has {len(row.cells)} cells, and the header {width}. {fix}")
    if source.separator == " " and (short := [row for row in rows if len(row.cells) < width]):
        # With three columns, the other reading is a missing catch, which could not be fitted anyway.
        if width != 3 or role_of(header.names[1]) is not Role.CATCH:
            fix = "Spaces cannot show which is empty: write NA for it, and put quotes around a name with a space."
            raise InputError(f"{source.place(short[0])} has {len(short[0].cells)} cells, and the header {width}. {fix}")
        numbers = listed(row.number for row in short)
        notes.append(f"{source.name}: the last column was taken to be the empty one, at line {numbers}.")


def _has_split(row: Row) -> bool:
    """Whether 1,234 may have been written without quotes."""
    return bool(re.search(r"(^|,)\d{1,3},\d{3}([,.]|$)", ",".join(map(text_of, row.cells))))
