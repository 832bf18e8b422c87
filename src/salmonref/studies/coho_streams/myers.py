"""The files of R.A. Myers' stock-recruitment database."""

from pathlib import Path

import pandas as pd


def read_myers(path: Path) -> pd.DataFrame:
    """The columns brood_year, parents, young and source_row, for years with either count.

    The files have no header and state no units; a full stop is a missing value.
    """
    names = ["brood_year", "parents", "young"]
    raw = pd.read_csv(path, sep=r"\s+", header=None, usecols=[0, 1, 2], names=names, na_values=".")
    return raw.assign(source_row=raw.index + 1).dropna(subset=names[1:], how="all")
