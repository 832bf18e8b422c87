"""Exhibits that pass on the rows behind them in every way that a study might."""

import pandas as pd

from salmonref.workflow.exhibits import style
from salmonref.workflow.exhibits.claims import Claim
from salmonref.workflow.exhibits.kinds import Cells, Number, Plot, Table

HEADINGS = {"stream": "Stream", "fish": "Fish"}


def read(*paths):
    tables = (pd.read_csv(path).assign(source_row=lambda raw: raw.index + 2) for path in paths)
    return pd.concat(tables, ignore_index=True)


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


def table_disguised(counts, means):
    """No cell is a count, but each stream's first count follows from two cells, in several ways."""
    first = counts.groupby("stream", sort=False)["fish"].first().to_numpy()
    fitted = means["fish"].to_numpy() * 1.0731
    columns = {"fitted": fitted, "ratio": fitted / first, "excess": fitted - first}
    columns |= {"percent": 100 * (fitted / first - 1), "upper": first * 1.2816}
    headings = {"stream": "Stream"} | {name: name.title() for name in columns}
    formats = dict.fromkeys(columns, ",.6f")
    return Table(means[["stream"]].assign(**columns), "Fits.", ["stream"], headings, formats)


def table_mixed(mixed):
    last = mixed.drop_duplicates("stream", keep="last")
    return Table(last, "Last counts.", ["stream"], HEADINGS, cells=[Cells(role="restated")])


def table_own(own):
    return Table(own, "The user's counts.", ["stream"], HEADINGS)


def _plot(counts):
    figure, axis = style.panels(height=2)
    axis.plot(counts["year"], counts["fish"], "o")
    for year, fish in zip(counts["year"], counts["fish"], strict=True):
        axis.annotate(f"{fish:.0f}", (year, fish))
    return Plot(counts, "Counts by year.", figure, alt='Dots that "rise" from 2001–2002.')


def table_empty(free):
    return Table(free[:0], "Nothing, so no page shows it.", ["stream"], HEADINGS)


def figure_1(counts):
    return _plot(counts)


def figure_2(free):
    return _plot(free)


def numbers(counts, means):
    return {
        "most": Number(counts["fish"].max() / 1000 + 1e-8, "The most seen, in thousands"),
        "as_run/table_1": table_1(means.assign(fish=means["fish"] / 2)),
    }
