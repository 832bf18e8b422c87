"""Released names of the reader of stocks."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from salmonref.assessment.reading import read_sources, told
from salmonref.assessment.reading.stock import Stock

AGE_WORDS = [f"{prefix}{age}" for prefix in ("age", "r", "a") for age in range(2, 9)]


def read_stocks(
    path: Path, columns: Mapping[str, str], covariates: Mapping[str, Sequence[str]]
) -> tuple[list[Stock], list[str]]:
    """The stocks of one file, and what to tell its owner about how it was read.

    `columns` maps our names to headings, and `covariates` lists those of each stock.
    """
    entries = {name: {"covariates": list(names)} for name, names in covariates.items()}
    stocks = read_sources([path], {"columns": columns, "stocks": entries})
    return stocks, told(stocks)
