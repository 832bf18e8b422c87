"""Figures of the stock's history."""

import pandas as pd
from matplotlib.axes import Axes

from salmonref.studies.chinook_recovery.counts import by_year, joined
from salmonref.studies.chinook_recovery.input_tables import brood_take_rate
from salmonref.studies.chinook_recovery.labels import COLUMNS
from salmonref.workflow.exhibits import style
from salmonref.workflow.exhibits.kinds import Plot

GAPS = "The document's figure has years that its tables and text do not give."
FILLED = "Years that the thesis's tables and text do not give come from the agencies' later files."


def _draw_series(axis: Axes, data: pd.DataFrame, unit: str, year: str = "Year") -> None:
    for column, marker, dash in zip(data, style.MARKERS, style.DASHES, strict=False):
        axis.plot(data[column], dash, marker=marker, label=COLUMNS.get(column), clip_on=False)
    axis.set(xlabel=year, ylabel=unit, ylim=(0, None))
    style.years(axis.xaxis)


def figure_1(data: pd.DataFrame, recent: pd.DataFrame, other_years: pd.DataFrame) -> Plot:
    """Returns and spawners."""
    counts, notes = joined(data, {"cowichan_other_years": other_years, "cowichan_recent": recent})
    series = counts[["terminal_return", "natural_spawners"]]
    figure, axis = style.panels(height=3.4)
    _draw_series(axis, series, "Adult fish")
    style.thousands(axis.yaxis)
    axis.legend()
    caption = "Chinook that reached the Cowichan River, and those that spawned in it."
    spawners = series["natural_spawners"]
    alt = (
        f"Lines of the return and the spawners by year. Spawners peak in {spawners.idxmax()} and "
        f"are fewest in {spawners.idxmin()}."
    )
    notes = notes or [GAPS if other_years.empty else FILLED]
    return Plot(series.reset_index(), caption, figure, notes=notes, alt=alt)


def figure_2(data: pd.DataFrame) -> Plot:
    """Marine survival."""
    series = by_year(data)[["marine_survival"]]
    figure, axis = style.panels(height=3.2)
    _draw_series(axis, 100 * series, "Marine survival (%)", "Brood year")
    caption = "Survival from smolt to adult, from coded-wire tags."
    alt = f"A line of marine survival by brood year, {_extremes(series['marine_survival'], '.2%')}."
    return Plot(series.reset_index(), caption, figure, alt=alt)


def figure_3(data: pd.DataFrame, recent: pd.DataFrame) -> Plot:
    """Fishing mortality."""
    series = by_year(data, recent)[["fishing_mortality"]]
    figure, axis = style.panels(height=3.2)
    _draw_series(axis, series, "Fishing mortality (share of adults)")
    axis.set_ylim(0, 1)
    caption = "The share of adults killed by ocean fisheries, incidental deaths included."
    notes = ["The years after the data table ends are preliminary estimates from the text."]
    alt = f"A line of fishing mortality by year, {_extremes(series['fishing_mortality'], '.0%')}."
    return Plot(series.reset_index(), caption, figure, notes=notes, alt=alt)


def figure_4(data: pd.DataFrame, other_years: pd.DataFrame, brood_take_limit: float) -> Plot:
    """The brood take, in fish and as a rate."""
    years, notes = joined(data, {"cowichan_other_years": other_years})
    series = years[["brood_take"]].assign(brood_take_rate=brood_take_rate(years))
    if "return_with_jacks" in years and years["return_with_jacks"].notna().any():
        series["rate_with_jacks"] = brood_take_rate(years, "return_with_jacks")
    figure, (count, rate) = style.panels(2, 1, height=4.6, sharex=True)
    _draw_series(count, series[["brood_take"]], "Brood take (fish)", "")
    style.thousands(count.yaxis)
    _draw_series(rate, series.drop(columns="brood_take"), "Brood-take rate")
    labels = ("Share of adults", "Share of adults and jacks")
    for line, label in zip(rate.lines, labels, strict=False):
        line.set_label(label)
    rate.axhline(brood_take_limit, color=style.INK, linestyle=":", label="Guideline limit")
    rate.legend(loc="upper left", ncols=2)
    caption = (
        "Adults taken by the hatchery, and their share of the fish that passed the river fishery."
    )
    over = (series["brood_take_rate"] > brood_take_limit).sum()
    alt = (
        "Lines of the brood take by year, in fish and as a rate. As a share of adults it passes "
        f"the guideline in {over} years."
    )
    notes = notes or [GAPS if other_years.empty else FILLED]
    return Plot(series.reset_index(), caption, figure, notes=notes, alt=alt)


def _extremes(series: pd.Series, spec: str) -> str:
    if series.isna().all():
        return "with no values"
    highest = f"highest at {series.max():{spec}} in {series.idxmax()}"
    return f"{highest} and lowest at {series.min():{spec}} in {series.idxmin()}"
