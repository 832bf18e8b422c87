"""A dataset's tidy table, from whichever source it has."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from salmonref.workflow.data.dataset import Dataset, Source
from salmonref.workflow.data.reading import Tidy, read_table
from salmonref.workflow.data.validation import in_order, named_function, problems_in, refuse
from salmonref.workflow.evidence import weakest


def validated(table: pd.DataFrame, dataset: Dataset, where: str) -> pd.DataFrame:
    """Check a table that code made. Its `source_row` column, if any, becomes the index."""
    return labelled(table, dataset, where, "observed").table


def labelled(table: pd.DataFrame, dataset: Dataset, where: str, evidence: str) -> Tidy:
    """Like `validated`, with each row's label from an `evidence` column, or else `evidence`."""
    table = table.reset_index(drop=True)
    blank = {name: float("nan") for name, column in dataset.columns.items() if column.optional}
    table = table.assign(**{name: v for name, v in blank.items() if name not in table})
    rows = table["source_row"] if "source_row" in table else pd.Series(0, table.index)
    rows = rows.fillna(0).astype(int)
    problems = problems_in(table[list(dataset.columns)], dataset)
    refuse(where, (p._replace(row=int(rows[p.row]) or p.row + 1) for p in problems))
    ordered = in_order(table, dataset)
    given = table["evidence"][ordered.index] if "evidence" in table else [None] * len(table)
    labels = [label if isinstance(label, str) and label else evidence for label in given]
    ordered = ordered.set_axis(rows[ordered.index].to_numpy())
    return Tidy(ordered, weakest(labels or [evidence]), [], labels)


def read_source(
    dataset: Dataset, table: Path | None, files: Mapping[str, Path], settings: Mapping[str, Any]
) -> Tidy:
    """Call the dataset's reader on its table, if any, and its files; an absent one is None."""
    given = [*([table] if table else []), *map(files.get, dataset.all_files)]
    made = named_function(dataset.reader or "")(*given, **settings)
    where = ", ".join(path.as_posix() for path in given if path)
    return labelled(made, dataset, where, dataset.evidence or "observed")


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
    if dataset.reader and not source.lacking:
        typed = root / dataset.table if dataset.table else None
        files = {path.name: path for path in paths if path != typed}
        tidy = read_source(dataset, typed, files, settings or {})
        if absent := source.absent(dataset):
            tidy.notices.append(
                f"WARNING: {dataset.id} lacks the rows of {', '.join(absent)}, which could not be "
                "retrieved. Results rest on its other rows."
            )
        return tidy
    if source.kind == "table":
        return read_table(paths[0], dataset, dataset.evidence or "observed")
    if source.kind == "stand_in" and dataset.stand_in:
        tables = map(other, dataset.stand_in_from)
        table = named_function(dataset.stand_in)(*tables, rng(f"stand-in/{dataset.id}"))
        return Tidy(validated(table, dataset, f"The stand-in for {dataset.id}"), "simulated")
    return Tidy(in_order(pd.DataFrame(columns=list(dataset.columns)), dataset), None)
