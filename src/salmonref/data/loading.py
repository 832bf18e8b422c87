"""A dataset's tidy table, from whichever source it has."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from salmonref.data.dataset import Dataset, Source
from salmonref.data.reading import Tidy, read_table
from salmonref.data.validation import in_order, named_function, problems_in, refuse


def validated(table: pd.DataFrame, dataset: Dataset, where: str) -> pd.DataFrame:
    """Check a table that code made. Its `source_row` column, if any, becomes the index."""
    table = table.reset_index(drop=True)
    rows = table["source_row"] if "source_row" in table else pd.Series(0, table.index)
    problems = problems_in(table[list(dataset.columns)], dataset)
    refuse(where, (p._replace(row=int(rows[p.row]) or p.row + 1) for p in problems))
    return in_order(table.set_axis(rows.to_numpy()), dataset)


def read_own(paths: Sequence[Path], dataset: Dataset, settings: Mapping[str, Any]) -> Tidy:
    """A user's file: an agency's export as it comes, or else the tidy columns."""
    if dataset.export_reader and (
        read := named_function(dataset.export_reader)(*paths, **settings)
    ):
        table, notices = read
        return Tidy(validated(table, dataset, str(paths[0])), "observed", notices)
    return read_table(paths[0], dataset)


def load(
    root: Path,
    dataset: Dataset,
    source: Source,
    other: Callable[[str], pd.DataFrame],
    rng: Callable[[str], np.random.Generator],
    settings: Mapping[str, Any] | None = None,
) -> Tidy:
    """`other` supplies the datasets, and `rng` the named stream, that a stand-in is made from.

    `settings` holds those that the register names for the dataset's reader, by their last part.
    """
    paths = [root / path for path in source.paths]
    if source.kind == "local":
        return read_own(paths, dataset, settings or {})
    if source.kind == "table":
        return replace(read_table(paths[0], dataset), evidence=dataset.evidence)
    if source.kind == "download" and dataset.reader:
        table = named_function(dataset.reader)(*paths, **(settings or {}))
        return Tidy(validated(table, dataset, ", ".join(source.paths)), dataset.evidence)
    if source.kind == "stand_in" and dataset.stand_in:
        tables = map(other, dataset.stand_in_from)
        table = named_function(dataset.stand_in)(*tables, rng(f"stand-in/{dataset.id}"))
        return Tidy(validated(table, dataset, f"The stand-in for {dataset.id}"), "simulated")
    return Tidy(in_order(pd.DataFrame(columns=list(dataset.columns)), dataset), None)
