"""What a study's exhibit functions return.

All text here is plain, so names from the data stay text. Its only markup is `S_{nat}`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
import pandas as pd

# `restated`: an input shown again. `circular`: an input was inferred from this very cell.
Role = Literal["restated", "circular"]
Status = Literal["built", "partial", "needs_data"]


@dataclass(frozen=True)
class Cells:
    """Facts about part of a table. Rows are named by their key; a later entry overrides."""

    rows: Sequence[str] | None = None
    columns: Sequence[str] | None = None
    uses: Sequence[str] | None = None
    role: Role | None = None
    format: str | None = None
    evidence: str | None = None  # Only weakens, as for a setting taken from print.
    bold: bool | None = None


@dataclass(frozen=True)
class Exhibit:
    """`status` defaults to partial where one of the function's datasets has no source."""

    data: pd.DataFrame
    caption: str
    notes: Sequence[str] = field(default=(), kw_only=True)
    status: Status | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class Table(Exhibit):
    """`headings` lists the columns to show, and `formats` their Python format specs.

    A row is named by its `key` columns, joined with " / ". `errors` holds Monte Carlo standard
    errors at the document's own sample size, with the index of `data`. `row_names` says each row
    in words, where its shown cells do not.
    """

    key: Sequence[str]
    headings: Mapping[str, str]
    formats: Mapping[str, str] = field(default_factory=dict)
    cells: Sequence[Cells] = ()
    errors: pd.DataFrame | None = None
    row_names: Sequence[str] | None = None


@dataclass(frozen=True)
class Plot(Exhibit):
    """A Matplotlib figure from `style.panels`; `data` holds what it draws.

    `alt` describes the picture to a reader who cannot see it.
    """

    figure: Any
    alt: str = field(default="", kw_only=True)


@dataclass(frozen=True)
class Number:
    """A value, or a few words, that the report's text quotes. `label` says what, in what unit."""

    value: float | str | np.ndarray
    label: str
    error: float = 0.0
    uses: Sequence[str] | None = None
    role: Role | None = None
    evidence: str | None = None
