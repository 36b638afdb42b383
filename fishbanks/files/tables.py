"""Tables as CSV that a spreadsheet opens safely."""

import pandas as pd

# A spreadsheet runs a cell that begins with one of these as a formula.
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _as_text(value: object) -> object:
    return f"'{value}" if isinstance(value, str) and value.startswith(FORMULA_STARTS) else value


def csv_text(table: pd.DataFrame, *, header: bool = True) -> str:
    text_columns = table.select_dtypes(exclude=["number", "bool"]).columns
    safe = table.assign(**{name: table[name].map(_as_text) for name in text_columns})
    return safe.to_csv(index=False, header=header, lineterminator="\n", float_format="%.15g")
