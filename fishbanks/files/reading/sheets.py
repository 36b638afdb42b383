"""Which of a workbook's sheets to use."""

from fishbanks.errors import InputError
from fishbanks.files.reading.grid import Grid
from fishbanks.files.reading.header import NoTableError
from fishbanks.files.reading.names import Role
from fishbanks.files.reading.quoting import listed
from fishbanks.files.reading.table import Table, table_of


def tables_of_sheets(name: str, grids: list[Grid], year_hint: str | None, notes: list[str]) -> list[Table]:
    """The only sheet with a table, or a sheet of catches with the sheets of its indices."""
    tables, refusals = [], []
    for grid in grids:
        try:
            if grid.rows:
                tables.append(table_of(grid, year_hint, notes))
        except NoTableError as refusal:
            refusals.append(refusal)
    if not tables:
        raise refusals[0] if refusals else InputError(f"{name} is empty. A hidden sheet is read only with --sheet.")
    names = listed(table.source.name.removeprefix(f"{name}, ") for table in tables)
    if len(tables) > 1 and not _belong_together(tables):
        raise InputError(f"{name} has several tables: {names}. Pick one with --sheet.")
    if len(tables) + len(refusals) > 1:
        notes.append(f"{name}: read from {names}.")
    return tables


def _belong_together(tables: list[Table]) -> bool:
    roles = [{column.role for column in table.columns} for table in tables]
    with_catch = [held for held in roles if Role.CATCH in held]
    return len(with_catch) == 1 and not with_catch[0] & {Role.INDEX, Role.EFFORT}
