"""One season's forecasts, week by week, as the report and `salmonref forecast` draw them."""

import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes

from salmonref.studies.coho_forecast.history import WEEKS
from salmonref.workflow.exhibits import style


def draw_forecasts(axis: Axes, x: pd.Series, rows: pd.DataFrame, interval: float) -> None:
    """Modes and intervals in percent, with a cross on any that our bound on catchability moves."""
    low, high = 100 * rows["hpd_low"], 100 * rows["hpd_high"]
    axis.vlines(x, low, high, color=style.BLUE, label=f"{interval:.0%} interval")
    axis.plot(x, 100 * rows["mode"], "o", color=style.BLUE, mfc="white", ms=5, label="Mode")
    if "bound_warning" in rows and (moved := rows["bound_warning"]).any():
        label = "Moved by our bound"
        axis.plot(
            x[moved], 100 * rows["mode"][moved], "x", color=style.VERMILION, ms=9, label=label
        )
    axis.set_ylim(0, 110 * rows[["hpd_high", "postseason", "critical"]].max(axis=None))


def draw_season(
    left: Axes,
    right: Axes,
    weeks: pd.DataFrame,
    curves: pd.DataFrame,
    interval: float,
    unit: str = "Week",
) -> None:
    """Cumulative probabilities on the left, and modes with intervals on the right."""
    critical, outcome = 100 * weeks.iloc[-1][["critical", "postseason"]]
    latest = weeks["week"].max()
    season = max(WEEKS, latest)
    for week, curve in curves.groupby("week"):
        colour = colormaps["cividis_r"](0.15 + 0.85 * (week - 1) / (season - 1))
        look = {"color": colour, "lw": 2 if week == latest else 1, "label": f"{unit} {week}"}
        left.plot(100 * curve["survival"], curve["probability"], **look)
    left.axvline(critical, color=style.VERMILION, ls="--", lw=1)
    left.set(xlim=(0, None), ylim=(0, 1))
    draw_forecasts(right, weeks["week"], weeks, interval)
    right.axhline(critical, color=style.VERMILION, ls="--", lw=1, label="Critical level")
    if pd.notna(outcome):
        right.axhline(outcome, color=style.INK, lw=1, label="Post-season estimate")
    right.set(xlim=(0.5, season + 0.5), xticks=range(1, season + 1))
