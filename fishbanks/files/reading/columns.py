"""Which columns hold the catch, the indices and the effort."""

from dataclasses import dataclass

from fishbanks.errors import InputError
from fishbanks.files.reading.hints import Hints, position_in
from fishbanks.files.reading.limits import MAX_INDICES
from fishbanks.files.reading.names import Role
from fishbanks.files.reading.numerals import is_missing
from fishbanks.files.reading.quoting import listed, quoted
from fishbanks.files.reading.selection import columns_of, no_such_column
from fishbanks.files.reading.table import Column, Table

Pick = tuple[Table, Column]


@dataclass(frozen=True)
class Choice:
    catch: Pick
    indices: list[Pick]
    efforts: list[Pick]

    def columns_in(self, table: Table) -> list[Column]:
        return [column for owner, column in (self.catch, *self.indices, *self.efforts) if owner is table]


def choose_columns(tables: list[Table], hints: Hints, notes: list[str]) -> Choice:
    indices_by_name = [(t, c) for hint in (*hints.index, *hints.effort) for t in tables for c in t.named(hint)]
    catch = _catch(tables, hints.catch, indices_by_name if len(tables) == 1 else [])
    if hints.index or hints.effort:
        indices = _asked_for("--index", hints.index, tables, catch)
        efforts = _asked_for("--effort", hints.effort, tables, catch)
    else:
        indices, efforts = _recognised(tables, catch, notes)
    check_index_count(len(indices) + len(efforts))
    choice = Choice(catch, indices, efforts)
    for table in tables:
        used = choice.columns_in(table)
        if len(set(used)) < len(used):
            raise InputError(f"{table.source.name}: --catch, --index and --effort need a different column each.")
        if unused := [column for column in table.columns if column not in used and table.has_numbers(column)]:
            notes.append(f"{table.source.name}: not used: {listed(unused)}.")
    return choice


def check_index_count(count: int) -> None:
    if count > MAX_INDICES:
        raise InputError(f"There are {count:,} indices, and the limit is {MAX_INDICES}. Pick some with --index.")


def _catch(tables: list[Table], hint: str | None, taken: list[Pick]) -> Pick:
    if hint:
        for table in tables:
            if columns := table.named(hint):
                return table, _only("--catch", hint, table, columns)
        raise no_such_column("--catch", hint, tables)
    found = [(t, c) for t in tables for c in t.columns if c.role is Role.CATCH and (t, c) not in taken]
    if not found:
        raise InputError(
            "No column is named as the catch, which needs a column of its own. "
            f"Give its name or number with --catch. {columns_of(tables)}"
        )
    if len(found) > 1:
        raise InputError(f"Several columns may be the catch: {_listed(found)}. Pick the total with --catch.")
    return found[0]


def _asked_for(option: str, hints: tuple[str, ...], tables: list[Table], catch: Pick) -> list[Pick]:
    picks = []
    for hint in hints:
        found = [(table, _only(option, hint, table, columns)) for table in tables if (columns := table.named(hint))]
        if position_in(hint) is not None:
            # A number counts in the files beside the catch's, if they have such a column.
            found = [pick for pick in found if pick[0] is not catch[0]] or found
        if not found:
            raise no_such_column(option, hint, tables)
        picks += found
    return list(dict.fromkeys(picks))


def _only(option: str, hint: str, table: Table, columns: list[Column]) -> Column:
    if len(columns) > 1:
        raise InputError(f"{table.source.name}: {quoted(hint)} may be {listed(columns)}. Give {option} a number.")
    return columns[0]


def _recognised(tables: list[Table], catch: Pick, notes: list[str]) -> tuple[list[Pick], list[Pick]]:
    indices: list[Pick] = []
    efforts: list[Pick] = []
    for table in tables:
        columns = [column for column in table.columns if (table, column) != catch and _holds_values(table, column)]
        named = [(table, column) for column in columns if column.role is Role.INDEX]
        effort = [(table, column) for column in columns if column.role is Role.EFFORT]
        if table is not catch[0] and not effort:
            # "Fleet 1" holds an index, unless the table is long and the column numbers the fleets.
            roles = (Role.UNKNOWN,) if table.repeats_years() else (Role.UNKNOWN, Role.FLEET)
            others = [c for c in columns if c.role in roles and c.name and table.has_numbers(c)]
            if others and not named:
                notes.append(f"{table.source.name}: taken as indices: {listed(others)}. --index picks among them.")
                named = [(table, column) for column in others]
        indices += named
        efforts += effort
    if indices and efforts:
        notes.append(f"The index was used, and not the effort in {_listed(efforts)}. --effort uses that instead.")
    if indices:
        return indices, []
    if len(efforts) > 1:
        raise InputError(f"Several columns may be the effort: {_listed(efforts)}. Pick one with --effort.")
    if not efforts:
        raise _no_index(tables, catch)
    return [], efforts


def _holds_values(table: Table, column: Column) -> bool:
    """Not if it is empty, or names each row's index, as "survey" may."""
    if table.has_numbers(column):
        return True
    texts = [cell for cell in table.cells(column) if not is_missing(cell)]
    return bool(texts) and not all(str(text)[0].isalpha() for text in texts)


def _no_index(tables: list[Table], catch: Pick) -> InputError:
    others = [(table, column) for table in tables for column in table.columns if (table, column) != catch]
    if empty := [(table, column) for table, column in others if column.role in (Role.INDEX, Role.EFFORT)]:
        return InputError(f"There are no numbers in {_listed(empty)}. Fill it in, or pick another with --index.")
    if numeric := [(table, column) for table, column in others if table.has_numbers(column)]:
        return InputError(
            f"No column is named as an index or as the effort. Which is it: {_listed(numeric)}? "
            "Give its name or number with --effort or --index."
        )
    return InputError(
        f"{catch[0].source.name} has a catch, but a fit also needs an index of abundance, such as CPUE, or the effort. "
        "Add a column named index or effort, or give a second file with the years and the indices."
    )


def _listed(picks: list[Pick]) -> str:
    if len({table for table, _ in picks}) == 1:
        return f"{listed(column for _, column in picks)} of {picks[0][0].source.name}"
    return listed(f"{column} of {table.source.name}" for table, column in picks)
