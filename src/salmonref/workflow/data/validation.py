"""Checking a table against its dataset's declared columns."""

import importlib
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import pandas as pd

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.data.dataset import Column, Dataset

MOST_SHOWN = 100
WHOLE = ("year", "integer")
YEARS = (1800, 2200)
# Far beyond any count of fish, and small enough to square without overflow.
LARGEST = 1e15


class Problem(NamedTuple):
    row: int
    column: str
    message: str


def named_function(reference: str) -> Callable[..., Any]:
    """The function that the register names as `module:function`."""
    module, name = reference.split(":")
    return getattr(importlib.import_module(module), name)


def refuse(where: str, problems: Iterable[Problem]) -> None:
    """Raise one error that lists the problems, if there are any."""
    lines = [
        f"{where}, row {row}{f', column {column}' if column else ''}: {message}."
        for row, column, message in sorted(set(problems))
    ]
    if len(lines) > MOST_SHOWN:
        lines[MOST_SHOWN:] = [f"{where} has {len(lines) - MOST_SHOWN:,} more problems."]
    if lines:
        raise SalmonrefError("\n".join(lines))


def _faults(values: pd.Series, column: Column) -> Iterator[tuple[pd.Series, str]]:
    """For each rule of the column, which values break it, and what to say of them."""
    if column.type != "name":
        yield values.abs() > LARGEST, "is impossibly large. Correct it"
    if column.type in WHOLE:
        yield values % 1 != 0, "is not a whole number. Correct it"
    if column.type == "year":
        yield ~values.between(*YEARS), "is not a year. Type all four digits"
    if column.type in ("count", "proportion"):
        cure = "Correct it" + (", or leave it blank if unknown" if column.blank else "")
        yield values < 0, f"is negative. {cure}"
    if column.type == "positive":
        yield values <= 0, "must be above zero. Correct it"
    if column.type == "proportion":
        yield values > 1, "is above 1. If it is a percent, divide by 100 or add a % sign"
    if column.min is not None:
        yield values < column.min, f"is below {column.min:g}. Give {column.about}"
    if column.max is not None:
        yield values > column.max, f"is above {column.max:g}. Give {column.about}"
    if column.values:
        yield ~values.isin(column.values), f"is unknown. Use {', '.join(column.values)}"


def _shown(value: Any) -> str:
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def _bad_values(table: pd.DataFrame, dataset: Dataset) -> Iterator[Problem]:
    for name in filter(table.__contains__, dataset.columns):
        column, values = dataset.columns[name], table[name].dropna()
        for row in [] if column.blank else table.index[table[name].isna()]:
            yield Problem(row, name, "the cell is blank. Fill it in, or delete the row")
        for faulty, message in _faults(values, column):
            for row, value in values[faulty].items():
                yield Problem(row, name, f"{_shown(value)} {message}")


def _repeats(table: pd.DataFrame, key: list[str]) -> Iterator[Problem]:
    keys = table[key].dropna()
    first: dict[tuple[Any, ...], int] = {}
    for row, *values in keys[keys.duplicated(keep=False)].itertuples():
        if (earlier := first.setdefault(tuple(values), row)) != row:
            name = " ".join(map(_shown, values))
            yield Problem(row, key[-1], f"{name} is repeated from row {earlier}. Keep one of them")


def _inconstant(table: pd.DataFrame, column: str, group: str) -> Iterator[Problem]:
    for name, values in table.dropna(subset=column).groupby(group)[column]:
        usual = values.mode().iloc[0]
        for row, value in values[values != usual].items():
            message = f"{_shown(value)} differs from {_shown(usual)} in other rows of {name}"
            yield Problem(row, column, f"{message}. Use one value for each {group}")


def problems_in(table: pd.DataFrame, dataset: Dataset) -> list[Problem]:
    """What is wrong with the columns present. The table's index holds the file's row numbers."""
    problems = list(_bad_values(table, dataset))
    if dataset.key and set(dataset.key) <= set(table):
        problems += _repeats(table, dataset.key)
    for name, column in dataset.columns.items():
        if column.constant_within and {name, column.constant_within} <= set(table):
            problems += _inconstant(table, name, column.constant_within)
    if dataset.check and set(dataset.columns) <= set(table):
        faulty = table.index.isin([problem.row for problem in problems])
        problems += named_function(dataset.check)(table[~faulty])
    return problems


def in_order(table: pd.DataFrame, dataset: Dataset) -> pd.DataFrame:
    """A valid table with its declared types, sorted so that the file's order cannot matter."""
    whole = {name: c for name, c in dataset.columns.items() if c.type in WHOLE}
    types = {name: "str" if c.type == "name" else "float64" for name, c in dataset.columns.items()}
    types |= {name: "Int64" if column.blank else "int64" for name, column in whole.items()}
    table = table[list(dataset.columns)].astype(types)
    return table if dataset.keep_order else table.sort_values(dataset.key or list(table))
