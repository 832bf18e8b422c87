"""Exhibits that pass on the rows behind them in every way that a study might."""

import pandas as pd

from salmonref.workflow.exhibits import style
from salmonref.workflow.exhibits.claims import Claim
from salmonref.workflow.exhibits.kinds import Number, Plot, Table

HEADINGS = {"stream": "Stream", "fish": "Fish"}


def read(path):
    return pd.read_csv(path).assign(source_row=lambda raw: raw.index + 2)


def table_claims(counts):
    finding = f"The most seen is {counts['fish'].max():,.0f}."
    return [
        Claim("Fish are many.", True, finding, as_run=False),
        Claim("Fish are happy.", None, "Nobody asked them."),
    ]


def table_1(means):
    return Table(means, "Mean counts. They are made up.", ["stream"], HEADINGS)


def table_years(counts):
    scaled = counts.assign(fish=counts["fish"] * 3)
    note = f"The fewest seen is {counts['fish'].min() / 1000} thousand."
    headings = HEADINGS | {"year": "Year"}
    return Table(scaled, "Three times each count.", ["stream", "year"], headings, notes=[note])


def table_own(own):
    return Table(own, "The user's counts.", ["stream"], HEADINGS)


def _plot(counts):
    figure, axis = style.panels(height=2)
    axis.plot(counts["year"], counts["fish"], "o")
    for year, fish in zip(counts["year"], counts["fish"], strict=True):
        axis.annotate(f"{fish:.0f}", (year, fish))
    return Plot(counts, "Counts by year.", figure, alt='Dots that "rise" from 2001–2002.')


def figure_1(counts):
    return _plot(counts)


def figure_2(free):
    return _plot(free)


def numbers(counts, means):
    return {
        "most": Number(counts["fish"].max() / 1000 + 1e-8, "The most seen, in thousands"),
        "as_run/table_1": table_1(means.assign(fish=means["fish"] / 2)),
    }
