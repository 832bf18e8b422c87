"""The regressions of smolt biomass on PR (eq. 1) and of spawners on smolts (eq. 3), from data."""

from collections.abc import Sequence
from dataclasses import asdict, fields

import numpy as np
import pandas as pd

from salmonref.core.errors import SalmonrefError
from salmonref.studies.sockeye_lakes.regression import Line, least_squares
from salmonref.studies.sockeye_lakes.ricker import Ricker

BASE, REDUCED = "pr", "pr_no_babine"
EQUATIONS = {"biomass": "sockeye_biomass_calibration", "spawners": "sockeye_smolt_calibration"}
# For a line and its error.
MIN_LAKES = 3


def calibration_points(
    biomass: pd.DataFrame | None, smolts: pd.DataFrame | None
) -> tuple[pd.DataFrame, list[str]]:
    """Rows of `equation, lake, x, y`: PR and biomass, or the peak of a lake's Ricker curve."""
    lakes = [] if biomass is None else biomass[["lake", "pr", "smolt_biomass"]].to_numpy()
    rows, notices = [("biomass", *row) for row in lakes], []
    for lake, years in [] if smolts is None else smolts.groupby("lake"):
        ricker = Ricker.fit(years["spawners"], years["smolts"])
        if ricker and ricker.line.slope > 0:
            rows.append(("spawners", lake, *ricker.peak[::-1]))
        else:
            notices.append(f"{lake} is left out of eq. 3: its years give no curve with a peak.")
    points = pd.DataFrame(rows, columns=["equation", "lake", "x", "y"])
    return points.astype({"x": float, "y": float}), notices


def used(points: pd.DataFrame, equation: str, method: str, doubted: Sequence[str]) -> pd.DataFrame:
    """The lakes of one equation, less the `doubted` ones unless the method is the base case."""
    rows = points[points["equation"] == equation]
    return rows if method == BASE else rows[~rows["lake"].isin(doubted)]


def fitted_line(points: pd.DataFrame, equation: str) -> Line:
    """The least-squares line through the lakes, on log scales."""
    if line := least_squares(np.log(points["x"]), np.log(points["y"])):
        return line
    raise SalmonrefError(
        f"raw_data/local/{EQUATIONS[equation]} gives {len(points)} usable lakes, which do not "
        f"define a line and its error. Give at least {MIN_LAKES} that differ, besides those in "
        "sockeye_lakes.doubted_lakes, or remove the file."
    )


def as_row(line: Line, method: str, equation: str, x: pd.Series, origin: str) -> dict:
    """A line, with the range of `x` that supports it."""
    facts = {"method": method, "equation": equation, "origin": origin}
    return facts | asdict(line) | {"lowest": x.min(), "highest": x.max()}


def fitted_rows(points: pd.DataFrame, equation: str, doubted: Sequence[str]) -> list[dict]:
    """One equation's fitted line, with and without the doubted lakes."""
    cases = {method: used(points, equation, method, doubted) for method in (BASE, REDUCED)}
    return [
        as_row(fitted_line(lakes, equation), method, equation, lakes["x"], "fitted")
        for method, lakes in cases.items()
    ]


def line_of(lines: pd.DataFrame, method: str, equation: str) -> Line:
    """One line from a table of rows made by `as_row`."""
    row = lines.set_index(["method", "equation"]).loc[(method, equation)]
    return Line(*(float(row[field.name]) for field in fields(Line)))
