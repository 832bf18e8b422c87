"""A dataset row by row, each row with its own origin and evidence."""

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import pandas as pd

from salmonref.core.wording import in_words, spans
from salmonref.workflow.data.dataset import Dataset
from salmonref.workflow.data.reading import Tidy
from salmonref.workflow.data.validation import in_order
from salmonref.workflow.evidence import weakest

# A spreadsheet keeps only some eight digits of a fraction when it saves a CSV file.
SPREADSHEET_ROUNDING = 1e-7
MOST_NAMED = 8


class Row(NamedTuple):
    """`origin` is source, corrected or added. `number` is the row's place in its `file`."""

    cells: dict[str, Any]
    number: int
    evidence: str
    origin: str = "source"
    file: str = ""


Key = tuple[Any, ...]
Rows = dict[Key, Row]


def rows_of(tidy: Tidy, dataset: Dataset, file: str = "") -> Rows:
    """The rows by their keys, with None for a blank. Those of a user's `file` count as added."""
    table = tidy.table.astype(object)
    records = table.where(table.notna(), None).to_dict("records")
    labels = tidy.row_evidence or [tidy.evidence or "observed"] * len(table)
    rows = {}
    for at, (cells, number, label) in enumerate(zip(records, table.index, labels, strict=True)):
        key = tuple(cells[name] for name in dataset.key) or (at,)
        rows[key] = Row(cells, int(number), label, "added" if file else "source", file)
    return rows


def as_table(rows: Iterable[Row], dataset: Dataset) -> pd.DataFrame:
    """The rows' cells, indexed by position, in the dataset's types and order."""
    return in_order(pd.DataFrame([row.cells for row in rows], columns=[*dataset.columns]), dataset)


def as_tidy(rows: Rows, dataset: Dataset, notices: list[str]) -> tuple[Tidy, list[Row]]:
    """The table, and the rows in its order."""
    listed = list(rows.values())
    table = as_table(listed, dataset)
    listed = [listed[at] for at in table.index]
    labels = [row.evidence for row in listed]
    table = table.set_axis([row.number for row in listed])
    return Tidy(table, weakest(labels) if labels else None, notices, labels), listed


def same_value(one: Any, other: Any) -> bool:
    if isinstance(one, float) and isinstance(other, float) and (one % 1 or other % 1):
        return math.isclose(one, other, rel_tol=SPREADSHEET_ROUNDING)
    return bool(one == other)


def unit_and_year(row: Row, dataset: Dataset) -> tuple[str | None, int | None]:
    return row.cells.get(dataset.unit_column or ""), row.cells.get(dataset.year_column or "")


def named(rows: Iterable[Row], dataset: Dataset) -> str:
    """Rows as a phrase, such as: Black 1990–1992 and Deer 1971."""
    years: dict[str, list[int]] = {}
    listed = list(rows)
    for unit, year in (unit_and_year(row, dataset) for row in listed):
        years.setdefault(unit or "", []).extend([year] if year else [])
    names = [f"{unit} {spans(years[unit])}".strip() for unit in sorted(years)]
    if len(names) > MOST_NAMED:
        names[MOST_NAMED - 1 :] = [f"{len(names) - MOST_NAMED + 1} more"]
    return in_words(names) if any(names) else counted(len(listed))


def counted(number: int) -> str:
    return f"{number:,} row{'' if number == 1 else 's'}"
