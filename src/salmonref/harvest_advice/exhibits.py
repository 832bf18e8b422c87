"""The decision table, and the advice that follows from in-season forecasts."""

from collections.abc import Mapping
from itertools import cycle

import pandas as pd

from salmonref.exhibits import style
from salmonref.exhibits.kinds import Number, Plot, Table

ZERO = "Zero means that the target is missed even with no fishing."


def _aim(target: Mapping[str, float]) -> str:
    share, chance = target["share"], target["probability"]
    return f"keeps {share:.0%} of streams sustainable with a probability of {chance:.0%}"


def table_decisions(advice: pd.DataFrame) -> Table:
    rows = advice[advice["case"] == "table"]
    data = 100 * rows.pivot(
        index=["share", "probability"], columns="survival", values="harvest_rate"
    )
    rates = {f"at_{rate:g}": f"Survival {100 * rate:g}%" for rate in data}
    data = data.set_axis(list(rates), axis=1).reset_index()
    key = ["share", "probability"]
    data[key] = data[key].map(lambda value: f"{100 * value:g}%")
    headings = {"share": "Streams kept", "probability": "Probability"} | rates
    caption = (
        "The highest harvest rate (%) that keeps a share of streams sustainable with a given "
        f"probability. Survival is the median of a forecast with a CV of {rows['cv'].iloc[0]:g}."
    )
    return Table(data, caption, key, headings, dict.fromkeys(rates, ".0f"), notes=[ZERO])


def figure_advice(advice: pd.DataFrame, target: Mapping[str, float]) -> Plot:
    data = advice[advice["case"] == "curve"]
    figure, axis = style.panels(height=3.8)
    for (cv, rows), dashes in zip(data.groupby("cv"), cycle(style.DASHES)):
        label = f"Forecast CV {cv:g}" if cv else "Survival known exactly"
        axis.plot(100 * rows["survival"], 100 * rows["harvest_rate"], dashes, label=label)
    axis.set(xlim=(0, None), xlabel="Forecast marine survival (%)", ylabel="Harvest rate (%)")
    axis.legend(loc="upper left")
    return Plot(data, f"The harvest rate that {_aim(target)}.", figure)


def table_in_season(in_season: pd.DataFrame, target: Mapping[str, float]) -> Table:
    weeks = 100 * in_season.pivot(index=["stock", "year"], columns="week", values="harvest_rate")
    names = {f"week_{week}": f"Week {week}" for week in weeks}
    data = weeks.set_axis(list(names), axis=1)
    data["survival"] = 100 * in_season.groupby(["stock", "year"])["survival"].last()
    headings = {"stock": "Stock", "year": "Year", **names, "survival": "Last forecast (%)"}
    formats = dict.fromkeys(names, ".0f") | {"survival": ".1f"}
    caption = f"The harvest rate (%) that {_aim(target)}, through each stock's latest season."
    return Table(data.reset_index(), caption, ["stock", "year"], headings, formats, notes=[ZERO])


def numbers(advice: pd.DataFrame) -> dict[str, Number]:
    rates = 100 * advice.groupby("case")["harvest_rate"].first()
    return {
        "example_rate": Number(
            rates["example"], "Advised harvest rate at the example survival (%)"
        ),
        "typical_rate": Number(rates["typical"], "h* of the median stream at that survival (%)"),
    }
