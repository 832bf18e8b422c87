"""What an advised rate does in the long run, by the harvest simulation."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from salmonref.core.harvest_rules import Policy
from salmonref.studies.coho_harvest.measures import performances
from salmonref.studies.coho_harvest.simulation import Trials, with_unit

MEASURES = ["failure_pct", "extirpated_pct", "escapement", "catch"]


def simulated_risk(trials: Trials, rates: Mapping[str, float], survival: float) -> pd.DataFrame:
    """Each named rate fished every year, with `survival` as the long-term median and as the mean.

    Survival is lognormal, so its mean lies well above its median.
    """
    means = {"median": survival * np.exp(trials.marine.sd**2 / 2), "mean": survival}
    policies = [Policy.fixed(rate) for rate in rates.values()]
    cases = pd.DataFrame({"case": list(rates), "rate": list(rates.values()), "survival": survival})
    tables = [
        cases.assign(survival_is=average).join(
            performances(with_unit(trials, marine_survival=mean), policies)[MEASURES]
        )
        for average, mean in means.items()
    ]
    return pd.concat(tables, ignore_index=True)
