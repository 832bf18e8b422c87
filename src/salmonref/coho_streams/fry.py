"""Outmigrant fry against female spawners, both per km (Bradford, Myers & Irvine 2000, Fig. 4)."""

import numpy as np
import pandas as pd

from salmonref.selection import Selection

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
    lines = [
        (stream, *np.polyfit(rows["females_per_km"], rows["fry_per_km"], 1)[::-1])
        for stream, rows in counts.groupby("stream")
    ]
    return pd.DataFrame(lines, columns=LINE_COLUMNS)


def common_slope(counts: pd.DataFrame) -> tuple[float, float]:
    """Fry per female and its standard error, with an intercept for each stream."""
    densities = counts[["females_per_km", "fry_per_km"]]
    x, y = (densities - densities.groupby(counts["stream"]).transform("mean")).to_numpy().T
    slope = x @ y / (x @ x)
    freedom = len(counts) - counts["stream"].nunique() - 1
    return slope, np.sqrt(((y - slope * x) ** 2).sum() / freedom / (x @ x))
