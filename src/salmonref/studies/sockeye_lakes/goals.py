"""The PR method's goals for every stock, and the document's experiments on them."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from salmonref.core.aliases import Settings
from salmonref.studies.sockeye_lakes.calibration import BASE, REDUCED, line_of
from salmonref.studies.sockeye_lakes.discrete import LEVELS, PERCENTILES, summary
from salmonref.studies.sockeye_lakes.propagation import Lake, Method, log_smolts, point_model
from salmonref.workflow.exhibits.text import shown

WITH_RESIDUALS = "pr_with_residuals"
AT = np.searchsorted(PERCENTILES, np.array(list(LEVELS.values())) - 1e-9)


def _outside(lake: Lake, lines: pd.DataFrame) -> str:
    """Which inputs lie beyond the lakes that support the lines."""
    smolts = np.exp(log_smolts(lake, line_of(lines, BASE, "biomass")))
    ranges = lines[lines["method"] == BASE].set_index("equation")
    remarks = []
    for equation, value, words, unit in (
        ("biomass", lake.pr, "PR of {} t", 1),
        ("spawners", smolts, "capacity of {} million smolts", 1e6),
    ):
        low, high = ranges.loc[equation, ["lowest", "highest"]]
        if not low * (1 - 1e-9) <= value <= high * (1 + 1e-9):
            ours, least, most = (shown(number / unit) for number in (value, low, high))
            remarks.append(f"{words.format(ours)} is outside {least}–{most}")
    return "; ".join(remarks)


def _cases(stock: Mapping[str, Any], trials: Settings) -> Iterator[tuple[str, Lake]]:
    lake, shift = Lake.of(stock), trials["shift"]
    for name in ("pr", "weight"):
        for word, sign in (("low", -1), ("high", 1)):
            moved = stock[name] * np.exp(sign * shift * stock[f"{name}_se"])
            yield f"{word}_{name}", lake._replace(**{name: moved})
    yield "common_weight", lake._replace(weight=trials["common_weight"])


def _more_years(stock: Mapping[str, Any], method: Method, trials: Settings) -> Iterator[dict]:
    lake = Lake.of(stock)
    for pr_years, weight_years in trials["years"]:
        better = lake._replace(
            pr_se=lake.pr_se * np.sqrt(stock["pr_years"] / pr_years),
            weight_se=lake.weight_se * np.sqrt(stock["weight_years"] / weight_years),
        )
        row = {"pr_years": pr_years, "weight_years": weight_years}
        yield row | summary(method.smax(better, list(LEVELS.values())))


def estimate(
    inputs: pd.DataFrame, lines: pd.DataFrame, grid: Settings, trials: Settings
) -> tuple[dict[str, pd.DataFrame], list[str]]:
    """Tables of goals, of their percentiles and of the value of more years; and warnings."""

    def method(name: str, residuals: bool = False) -> Method:
        pair = line_of(lines, name, "biomass"), line_of(lines, name, "spawners")
        return Method(*pair, grid, residuals)

    methods = {name: method(name) for name in (BASE, REDUCED)}
    if (lines["origin"] == "fitted").all():
        methods[WITH_RESIDUALS] = method(BASE, residuals=True)
    goals, curves, notices = [], [], []
    years: list[dict] = []
    for stock in inputs.to_dict("records"):
        lake = Lake.of(stock)
        if outside := _outside(lake, lines):
            notices.append(
                f"WARNING: {stock['stock']} lies outside the calibrated range, so its goal is an "
                f"extrapolation: its {outside}."
            )
        runs = [(name, chosen, lake) for name, chosen in methods.items()]
        runs += [(name, methods[BASE], changed) for name, changed in _cases(stock, trials)]
        for name, chosen, given in runs:
            smax, key = chosen.smax(given, PERCENTILES), {"stock": stock["stock"], "method": name}
            goals.append(key | given._asdict() | summary(smax[AT]) | {"outside": outside})
            curves.append(pd.DataFrame(key | {"probability": PERCENTILES, "smax": smax}))
        if stock["stock"] == trials["pr_example"]:
            years += _more_years(stock, methods[BASE], trials)
    notices += [
        f"The setting sockeye_lakes.trials.{key} names {trials[key]}, which the data lack."
        for key in ("pr_example", "weight_example")
        if trials[key] not in set(inputs["stock"])
    ]
    columns = ["pr_years", "weight_years", *LEVELS, "precision"]
    tables = {"goals": pd.DataFrame(goals), "percentiles": pd.concat(curves)}
    return tables | {"years": pd.DataFrame(years, columns=columns)}, notices


def point_goals(means: pd.DataFrame, settings: Settings) -> pd.Series:
    """Each stock's goal by Shortreed et al.'s point model."""
    known = means.set_index("stock")
    return point_model(known["pr"], known["female_share"], settings["spawners_per_tonne"])
