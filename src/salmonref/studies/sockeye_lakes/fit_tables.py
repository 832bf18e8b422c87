"""Our own tables of the fits, lines and goals behind the document's results."""

import numpy as np
import pandas as pd

from salmonref.studies.sockeye_lakes.discrete import LEVELS
from salmonref.studies.sockeye_lakes.goals import WITH_RESIDUALS
from salmonref.studies.sockeye_lakes.labels import METHODS, PERCENTILE_HEADINGS
from salmonref.workflow.exhibits.kinds import Cells, Table

RESIDUALS = "Residuals are the scatter of single lakes about the two calibration lines."


def table_stocks(recruits: pd.DataFrame, juveniles: pd.DataFrame) -> Table:
    """The Ricker fits behind Table 3."""
    data = pd.concat([recruits, juveniles], ignore_index=True)
    headings = {"stock": "Stock", "method": "Young", "n": "Years", "a": "a", "sigma": "σ"}
    headings |= {"p_value": "One-sided P", "q10": "10%", "q50": "Median", "q90": "90%"}
    formats = dict.fromkeys(LEVELS, ",.0f") | {"a": ".2f", "sigma": ".2f", "p_value": "P"}
    cells = [
        Cells([f"{stock} / {name}" for stock in table["stock"]], uses=[name])
        for name, table in (("recruits", recruits), ("juveniles", juveniles))
    ]
    caption = (
        "The Ricker fits, with percentiles of S_{MAX} in effective females. P is from the "
        "test of b > 0, and a dash marks a series that shows no density dependence."
    )
    return Table(data, caption, ["stock", "method"], headings, formats, cells)


def table_lines(lines: pd.DataFrame) -> Table:
    """The coefficients of eqs. 1 and 3 that give the goals."""
    names = {"biomass": "Biomass on PR", "spawners": "Spawners on smolts"}
    data = lines.assign(line=lines["equation"].map(names), case=lines["method"].map(METHODS))
    headings = {"line": "Line", "case": "Method", "origin": "Origin", "intercept": "Intercept"}
    headings |= {"slope": "Slope", "slope_se": "SE of slope", "level_se": "SE at centre"}
    formats = dict.fromkeys(headings, ".3f")
    return Table(data, "The calibration lines, on log scales.", ["line", "case"], headings, formats)


def table_goals(goals: pd.DataFrame) -> Table:
    """The lake-based goals in fish, with a warning where one is an extrapolation."""
    data = goals[goals["method"].isin(["pr", WITH_RESIDUALS])]
    data = data.assign(
        residuals=np.where(data["method"] == "pr", "left out", "included"),
        warning=np.where(data["outside"].isna(), "", "outside the calibrated range"),
    )
    headings = {"stock": "Stock", "residuals": "Residuals", **PERCENTILE_HEADINGS}
    headings["warning"] = "Warning"
    caption = "Each lake's goal by the PR method, in effective females."
    formats, notes = dict.fromkeys(LEVELS, ",.0f"), [RESIDUALS]
    return Table(data, caption, ["stock", "residuals"], headings, formats, notes=notes)


def table_emcee(
    smax: pd.DataFrame | list[pd.DataFrame],
    sampled_stocks: pd.DataFrame,
    sampled_lakes: pd.DataFrame,
) -> Table:
    """How far emcee's percentiles lie from the grids', which are the table or tables `smax`."""
    grids = pd.concat(smax) if isinstance(smax, list) else smax
    rows = []
    for method, sampled in pd.concat([sampled_stocks, sampled_lakes]).groupby("method"):
        both = sampled.merge(grids, on=["stock", "method"], suffixes=("", "_grid"))
        gaps = {q: 100 * (both[q] / both[f"{q}_grid"] - 1).abs().max() for q in LEVELS}
        checks = {"rhat": both["rhat"].max(), "ess": both["ess"].min()}
        rows.append({"method": METHODS[method], "stocks": len(both)} | gaps | checks)
    headings = {"method": "Method", "stocks": "Stocks", **PERCENTILE_HEADINGS}
    headings |= {"rhat": "Worst R-hat", "ess": "Fewest effective draws"}
    formats = dict.fromkeys(LEVELS, ".1f") | {"rhat": ".3f", "ess": ",.0f"}
    caption = "The largest gap (%) between emcee and the grid at each percentile of S_{MAX}."
    return Table(pd.DataFrame(rows), caption, ["method"], headings, formats)
