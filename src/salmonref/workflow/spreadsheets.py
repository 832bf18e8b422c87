"""Keeping text as text in the CSV files that a spreadsheet will open.

A spreadsheet runs a cell such as =1+2 as a formula. Such text is written after an apostrophe, which
the readers here take off again. Numbers and all other text are written as they are.
"""

import csv
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

# Text that already has apostrophes before a formula gets one more, so that it reads back whole.
FORMULA = re.compile(r"'*([=@\t\r]|[+-](?!([\d,.]*(e[+-]?\d+)?%?|inf)\Z))")


def for_spreadsheets(cell: Any) -> Any:
    """The cell, after an apostrophe if it is text that a spreadsheet would run as a formula."""
    return f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell


def from_spreadsheets(cell: Any) -> Any:
    """The cell as it was before `for_spreadsheets`."""
    marked = isinstance(cell, str) and cell.startswith("'") and FORMULA.match(cell)
    return cell[1:] if marked else cell


def _with_text(table: "pd.DataFrame", change: Any) -> "pd.DataFrame":
    renamed = any(change(heading) != heading for heading in table.columns)
    table = table.rename(columns=change) if renamed else table.copy(deep=False)
    for place, dtype in enumerate(table.dtypes):
        if dtype.kind == "O":
            column = table.iloc[:, place]
            texts = {cell for cell in column.tolist() if isinstance(cell, str)}
            if any(change(text) != text for text in texts):
                table.isetitem(place, column.map(change))
    return table


def safe_table(table: "pd.DataFrame") -> "pd.DataFrame":
    """A table to write as CSV, with `for_spreadsheets` applied to its headings and cells."""
    return _with_text(table, for_spreadsheets)


def plain_table(table: "pd.DataFrame") -> "pd.DataFrame":
    """A table that was read from one of our CSV files, with its text as it first was."""
    return _with_text(table, from_spreadsheets)


def read_rows(path: Path) -> list[dict[str, str]]:
    """The rows of one of our CSV files by heading, with every cell as text, without pandas."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = [[from_spreadsheets(cell) for cell in row] for row in csv.reader(file) if row]
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
