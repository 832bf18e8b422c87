"""Outmigrant fry against female spawners, both per km (Bradford, Myers & Irvine 2000, Fig. 4)."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from salmonref.core.wording import in_words
from salmonref.studies.selection import Selection

MIN_YEARS = 3
LINE_COLUMNS = ["stream", "intercept", "slope"]


def usable_counts(table: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The rows that a line can be fitted to, as densities. A count of no fry is a valid one."""
    chosen = Selection(table, "stream", "brood_year")
    blank = table[["female_spawners", "fry"]].isna().any(axis=1)
    chosen.drop(blank, "a fry or spawner count is blank")
    chosen.keep_long_enough(MIN_YEARS)
    levels = chosen.rows.groupby("stream")["female_spawners"].transform("nunique")
    chosen.drop(levels < 2, "its spawners never vary, so its fry line has no slope")
    rows = chosen.rows
    densities = {
        "females_per_km": rows["female_spawners"] / rows["length_km"],
        "fry_per_km": rows["fry"] / rows["length_km"],
    }
    return rows.assign(**densities), chosen.notices


def lines_by_stream(counts: pd.DataFrame) -> pd.DataFrame:
    """Each stream's least-squares intercept (fry per km) and slope (fry per female)."""
    lines = [
        (stream, *np.polyfit(rows["females_per_km"], rows["fry_per_km"], 1)[::-1])
        for stream, rows in counts.groupby("stream")
    ]
    return pd.DataFrame(lines, columns=LINE_COLUMNS).astype({"intercept": float, "slope": float})


def first_by_stream(**tables: pd.DataFrame) -> pd.DataFrame:
    """Each stream's rows from the first table that has any, which `read_from` then names."""
    both = pd.concat([rows.assign(read_from=name) for name, rows in tables.items()])
    first = both.groupby("stream")["read_from"].transform("first")
    return both[both["read_from"] == first].sort_values("stream", kind="stable", ignore_index=True)


def common_slope(counts: pd.DataFrame) -> tuple[float, float]:
    """Fry per female and its standard error, with an intercept for each stream."""
    densities = counts[["females_per_km", "fry_per_km"]]
    x, y = (densities - densities.groupby(counts["stream"]).transform("mean")).to_numpy().T
    slope = x @ y / (x @ x)
    freedom = len(counts) - counts["stream"].nunique() - 1
    return slope, np.sqrt(((y - slope * x) ** 2).sum() / freedom / (x @ x))


def slope_weights(counts: pd.DataFrame) -> pd.Series:
    """The common slope is the mean of the streams' own slopes, with these weights."""
    spread = counts.groupby("stream")["females_per_km"].agg(lambda x: ((x - x.mean()) ** 2).sum())
    return spread / spread.sum()


def migration_rates(lines: pd.DataFrame, no_migrants: Sequence[str]) -> pd.DataFrame:
    """Rows of `stream, slope`, with zero for the streams whose fry were all put back."""
    kept = pd.DataFrame({"stream": no_migrants, "slope": 0.0})
    return pd.concat([lines, kept]).drop_duplicates("stream")[["stream", "slope"]]


def read_from(lines: pd.DataFrame) -> pd.Series:
    """Whether each line rests on `counts`, on a `figure`'s points, or on the printed `table`."""
    return lines.get("read_from", lines["fitted"].map({True: "counts", False: "table"}))


def fry_notes(lines: pd.DataFrame) -> list[str]:
    """A sentence on each kind of line that no counts stand behind."""
    notes = {
        "figure": "The fry of {} were read from the document's Fig. 4, so that line is no test.",
        "table": "For want of counts, the printed fry lines are shown for {}.",
    }
    groups = lines.groupby(read_from(lines))["stream"]
    return [notes[kind].format(in_words(streams)) for kind, streams in groups if kind in notes]
