"""All policies on the same random draws, and which of them no other beats."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from salmonref.coho_harvest.experiments import abundance_based, with_unit
from salmonref.coho_harvest.measures import by_trial
from salmonref.coho_harvest.simulation import Policy, Rule, Trials
from salmonref.harvest_rules.rules import from_settings

FIXED, DOCUMENT = "fixed", "document"
NO_FORECAST = "none"


def on_frontier(table: pd.DataFrame) -> pd.Series:
    """Whether no other row has as much catch and as little failure, and is better at one."""
    catch, failure = table["catch"].to_numpy(), table["failure_pct"].to_numpy()
    as_good = (catch >= catch[:, None]) & (failure <= failure[:, None])
    better = (catch > catch[:, None]) | (failure < failure[:, None])
    return pd.Series(~(as_good & better).any(axis=1), table.index)


def gain_over_fixed(table: pd.DataFrame) -> pd.Series:
    """Percent more catch than the best fixed rate that fails no more often."""
    fixed = table[table["family"] == FIXED].sort_values("failure_pct")
    best = np.interp(table["failure_pct"], fixed["failure_pct"], fixed["catch"].cummax(), np.nan)
    return 100 * (table["catch"] / np.where(best > 0, best, np.nan) - 1)


def compare(
    trials: Trials, document: Mapping[str, Any], own: Mapping[str, Any], female_share: float
) -> pd.DataFrame:
    def row(varied: Trials, family: str, name: str, rule: Rule, forecast: str) -> dict[str, Any]:
        table = pd.DataFrame(by_trial(varied, rule))
        key = {"family": family, "policy": name, "forecast": forecast}
        return key | table.mean().to_dict() | table.sem().add_suffix("_se").to_dict()

    rates = np.arange(0, max(document["fixed_rates"]) + 1e-9, own["fixed_step"]).round(9)
    rows = [row(trials, FIXED, f"{rate:g}", Policy.fixed(rate), NO_FORECAST) for rate in rates]
    for policy in abundance_based(document, document["ceiling_rates"]):
        rows.append(row(trials, DOCUMENT, policy.name, policy, "the document's"))
    for forecast, sd in own["forecast_sds"].items():
        varied = with_unit(trials, forecast_sd=sd)
        rows += [
            row(varied, *rule, forecast) for rule in from_settings(own["policies"], female_share)
        ]
    table = pd.DataFrame(rows)
    return table.assign(on_frontier=on_frontier(table), gain=gain_over_fixed(table))
