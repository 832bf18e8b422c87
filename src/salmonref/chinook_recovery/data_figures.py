"""Figures of the stock's history and of the fitted functions."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from salmonref.aliases import Floats
from salmonref.chinook_recovery.input_tables import brood_take_rate
from salmonref.chinook_recovery.labels import COLUMNS
from salmonref.chinook_recovery.production import RELATIONSHIPS, Production
from salmonref.exhibits import style
from salmonref.exhibits.kinds import Plot

GAPS = "The document's figure has years that its tables and text do not give."
IN_MILLIONS = ("releases", "natural_juveniles")


def _by_year(*tables: pd.DataFrame) -> pd.DataFrame:
    """Every year, blank where no table has it; an earlier table wins."""
    data = pd.concat(tables).groupby("brood_year").first()
    return data.reindex(pd.RangeIndex(data.index.min(), data.index.max() + 1, name="year"))


def _draw_series(axis: Axes, data: pd.DataFrame, unit: str, year: str = "Year") -> None:
    for column, marker, dash in zip(data, style.MARKERS, style.DASHES, strict=False):
        axis.plot(data[column], dash, marker=marker, label=COLUMNS.get(column), clip_on=False)
    axis.set(xlabel=year, ylabel=unit, ylim=(0, None))
    style.years(axis.xaxis)


def figure_1(data: pd.DataFrame, recent: pd.DataFrame, other_years: pd.DataFrame) -> Plot:
    series = _by_year(data, other_years, recent)[["terminal_return", "natural_spawners"]]
    figure, axis = style.panels(height=3.4)
    _draw_series(axis, series, "Adult fish")
    style.thousands(axis.yaxis)
    axis.legend()
    caption = "Chinook that reached the Cowichan River, and those that spawned in it."
    return Plot(series.reset_index(), caption, figure, notes=[GAPS] if other_years.empty else [])


def figure_2(data: pd.DataFrame) -> Plot:
    series = _by_year(data)[["marine_survival"]]
    figure, axis = style.panels(height=3.2)
    _draw_series(axis, 100 * series, "Marine survival (%)", "Brood year")
    return Plot(series.reset_index(), "Survival from smolt to adult, from coded-wire tags.", figure)


def figure_3(data: pd.DataFrame, recent: pd.DataFrame) -> Plot:
    series = _by_year(data, recent)[["fishing_mortality"]]
    figure, axis = style.panels(height=3.2)
    _draw_series(axis, series, "Fishing mortality (share of adults)")
    axis.set_ylim(0, 1)
    caption = "The share of adults killed by ocean fisheries, incidental deaths included."
    notes = ["The years after the data table ends are preliminary estimates from the text."]
    return Plot(series.reset_index(), caption, figure, notes=notes)


def figure_4(data: pd.DataFrame, other_years: pd.DataFrame, brood_take_limit: float) -> Plot:
    years = _by_year(data, other_years)
    series = years[["brood_take"]].assign(brood_take_rate=brood_take_rate(years))
    figure, (count, rate) = style.panels(2, 1, height=4.6, sharex=True)
    _draw_series(count, series[["brood_take"]], "Brood take (fish)", "")
    style.thousands(count.yaxis)
    _draw_series(rate, series[["brood_take_rate"]], "Brood-take rate")
    limit = rate.axhline(
        brood_take_limit, color=style.VERMILION, linestyle="--", label="Guideline limit"
    )
    rate.legend(handles=[limit], loc="upper left")
    caption = (
        "Adults taken by the hatchery, and their share of the fish that passed the river fishery."
    )
    return Plot(series.reset_index(), caption, figure, notes=[GAPS] if other_years.empty else [])


def _fitted(
    points: pd.DataFrame, name: str, curve: Callable[[Floats], Floats], caption: str
) -> Plot:
    rows, columns = points[points["relationship"] == name], RELATIONSHIPS[name][:2]
    x_unit, y_unit = (1e6 if column in IN_MILLIONS else 1 for column in columns)
    figure, axis = style.panels(height=3.4)
    grid = np.linspace(0, 1.05 * rows["x"].max(), 400)
    axis.plot(grid / x_unit, curve(grid) / y_unit)
    axis.plot(rows["x"] / x_unit, rows["y"] / y_unit, "o", color=style.INK)
    for side, column in zip((axis.xaxis, axis.yaxis), columns, strict=True):
        side.set_label_text(
            f"{COLUMNS[column]} ({'millions' if column in IN_MILLIONS else 'fish'})"
        )
        if column not in IN_MILLIONS:
            style.thousands(side)
    axis.set(xlim=(0, None), ylim=(0, None))
    data = rows.assign(fitted=curve(rows["x"].to_numpy())).rename(
        columns=dict(zip("xy", columns, strict=True))
    )
    return Plot(data.drop(columns="relationship"), caption, figure)


def figure_6(points: pd.DataFrame, parameters: dict[str, float]) -> Plot:
    caption = "Young fish released against adults taken, with the fitted line through the origin."
    return _fitted(points, "hatchery", lambda brood: parameters["k"] * brood, caption)


def _curve(points: pd.DataFrame, parameters: dict[str, float], name: str, stage: str) -> Plot:
    curve = getattr(Production.from_dict(parameters), name)
    return _fitted(points, name, curve.median, f"{stage}, with the fitted Beverton-Holt curve.")


def figure_7(points: pd.DataFrame, parameters: dict[str, float]) -> Plot:
    return _curve(points, parameters, "rr", "Adult recruits against hatchery releases")


def figure_8(points: pd.DataFrame, parameters: dict[str, float]) -> Plot:
    return _curve(points, parameters, "ss", "Smolts against natural spawners")


def figure_9(points: pd.DataFrame, parameters: dict[str, float]) -> Plot:
    return _curve(points, parameters, "sr", "Adult recruits against natural smolts")


def figure_10(points: pd.DataFrame, parameters: dict[str, float], stock: dict[str, Any]) -> Plot:
    caption = "The in-river catch against the return, with the mean that the model uses."
    return _fitted(
        points,
        "fsc",
        lambda run: parameters["f"] * np.minimum(run / stock["fsc_break"], 1),
        caption,
    )
