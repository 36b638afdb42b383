"""A column's numbers by year, checked."""

from dataclasses import replace

from fishbanks.errors import InputError
from fishbanks.files.reading.columns import check_index_count
from fishbanks.files.reading.grid import Row, text_of
from fishbanks.files.reading.names import Role
from fishbanks.files.reading.numerals import is_formula, is_missing, is_number, number_of
from fishbanks.files.reading.quoting import quoted
from fishbanks.files.reading.selection import pick_one
from fishbanks.files.reading.table import UNCALCULATED, Column, Table


def values_of(table: Table, column: Column, mark: str) -> dict[int, float]:
    """Without the years that lack a value."""
    _check_years_differ(table)
    rows = [(year, row) for year, row in table.rows if not is_missing(row.at(column.position))]
    return {year: _number(table, row, column, mark) for year, row in rows}


def by_fleet(table: Table) -> dict[str, Table]:
    """A long table, whose rows name their index, as a table for each index. Any other is whole, under ""."""
    column = next((column for column in table.columns if _names_fleets(table, column)), None)
    if column is None or not table.repeats_years():
        return {"": table}
    labels = table.labels(column)
    check_index_count(len(labels))
    return {
        label: replace(
            table, rows=[(year, row) for year, row in table.rows if text_of(row.at(column.position)) == label]
        )
        for label in labels
    }


def _names_fleets(table: Table, column: Column) -> bool:
    is_label = column.role is Role.FLEET or (column.role is Role.INDEX and not table.has_numbers(column))
    return is_label and "" not in table.cells(column) and len(table.labels(column)) > 1


def _number(table: Table, row: Row, column: Column, mark: str) -> float:
    cell = row.at(column.position)
    number = number_of(cell, mark)
    if number is not None and number >= 0:
        return abs(number)  # Not -0.
    if number is not None:
        fault = "is negative. If it stands for a missing value, leave the cell empty or write NA."
    elif is_formula(cell):
        fault = UNCALCULATED
    elif is_number(cell):
        fault = f"is not a number with the decimal mark '{mark}'. Check --decimal."
    else:
        fault = "is not a number. Write the number alone, or NA if there is none."
    raise InputError(f"{table.source.place(row)}, {column}: {quoted(text_of(cell))} {fault}")


def _check_years_differ(table: Table) -> None:
    seen: dict[int, Row] = {}
    for year, row in table.rows:
        if (first := seen.setdefault(year, row)) is not row:
            fault = f"{table.source.place(row)}: the year {year} is also in {table.source.row_word} {first.number}."
            if column := _tells_apart(table, first, row):
                raise InputError(
                    f"{fault} There may be several stocks or fleets: {pick_one(table, column)} "
                    "For the fleets of one stock, add up their catches, and give each index its own column."
                )
            raise InputError(f"{fault} Keep one row for each year, or pick a stock's rows with --where COLUMN=VALUE.")


def _tells_apart(table: Table, one: Row, other: Row) -> Column | None:
    differing = [column for column in table.columns if one.at(column.position) != other.at(column.position)]
    named = [column for column in differing if column.role in (Role.STOCK, Role.FLEET)]
    worded = [column for column in differing if column.role is not Role.ASIDE and not table.has_numbers(column)]
    return next(iter(named + worded), None)
