"""The years of each stock that the Ricker fits use."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from salmonref.studies.selection import Selection

SETTING = "sockeye_lakes.series"


def usable(
    table: pd.DataFrame, young: str, windows: Mapping[str, Sequence[int]], series: Mapping[str, Any]
) -> tuple[pd.DataFrame, list[str]]:
    """Rows of `stock, brood_year, spawners, young, method`, and a notice for the rest."""
    chosen = Selection(table, "stock", "brood_year")
    chosen.keep_years_by_group(windows, SETTING)
    for stock, window in series["left_out"].items():
        rows = chosen.rows
        unwanted = (rows["stock"] == stock) & rows["brood_year"].between(*window)
        chosen.drop(unwanted, f"the setting {SETTING}.left_out")
    chosen.keep_positive("spawners", young)
    chosen.keep_long_enough(series["min_years"])
    rows = chosen.rows.rename(columns={young: "young"}).assign(method=young)
    notices = [f"{young.capitalize()}: {notice}" for notice in chosen.notices]
    return rows[["stock", "method", "brood_year", "spawners", "young"]], notices


def recruit_series(
    table: pd.DataFrame, series: Mapping[str, Any]
) -> tuple[pd.DataFrame, list[str]]:
    """The broods within the document's years, or all of a stock's if it has too few there."""
    window = series["recruit_years"]
    counted = table["brood_year"].between(*window) & (table[["spawners", "recruits"]] > 0).all(
        axis=1
    )
    enough = counted.groupby(table["stock"]).sum() >= series["min_years"]
    rows, notices = usable(table, "recruits", dict.fromkeys(enough.index[enough], window), series)
    notices += [
        f"{stock} has too few years within {SETTING}.recruit_years, so all of its years are used."
        for stock in enough.index[~enough]
        if stock in set(rows["stock"])
    ]
    return rows, notices


def all_years(
    table: pd.DataFrame, young: str, series: Mapping[str, Any]
) -> tuple[pd.DataFrame, list[str]]:
    """As `usable`, with no window of years. `young` is recruits or juveniles."""
    chosen = Selection(table, "stock", "brood_year")
    for stock, window in (series["juveniles_left_out"] if young == "juveniles" else {}).items():
        unwanted = (chosen.rows["stock"] == stock) & chosen.rows["brood_year"].between(*window)
        chosen.drop(unwanted, f"the setting {SETTING}.juveniles_left_out")
    rows, notices = usable(chosen.rows, young, {}, series)
    return rows, [*(f"Juveniles: {notice}" for notice in chosen.notices), *notices]
