"""What a user can say about a file that does not explain itself."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Hints:
    """Each is the command-line option of the same name. A column is its name, in any case, or its number from 1."""

    year: str | None = None
    catch: str | None = None
    index: tuple[str, ...] = ()
    effort: tuple[str, ...] = ()
    sheet: str | None = None
    decimal: str | None = None  # "point" or "comma"
    encoding: str | None = None
    where: tuple[str, ...] = ()  # each "COLUMN=VALUE", to pick one stock's rows
    years: str | None = None  # "FROM:TO", both included


NO_HINTS = Hints()
