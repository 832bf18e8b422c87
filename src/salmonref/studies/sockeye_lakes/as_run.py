"""The goals from counts of fish as the document's program evidently computed them.

raw_data/published/sockeye_lakes.yaml states the reading. Nothing here feeds our own analyses.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from salmonref.core.aliases import Settings
from salmonref.studies.sockeye_lakes.discrete import LEVELS, summary
from salmonref.studies.sockeye_lakes.labels import METHODS
from salmonref.studies.sockeye_lakes.regression import Grid, on_grid
from salmonref.studies.sockeye_lakes.ricker import Ricker
from salmonref.workflow.audit.scorecard import AS_RUN
from salmonref.workflow.exhibits.kinds import Number


class KnownVariance(Ricker):
    """σ² is held at the sum of squares over n, and not integrated out. The priors are the same."""

    def posterior(self, grid: Settings) -> Grid:
        line = self.line
        shrink = np.sqrt(line.degrees / (line.degrees + 2))
        normal = replace(
            line, degrees=np.inf, level_se=shrink * line.level_se, slope_se=shrink * line.slope_se
        )
        return on_grid(normal, self.bounds(grid), grid["points"])


def numbers_as_run(
    recruits_series: pd.DataFrame, juveniles_series: pd.DataFrame, grid: Settings, test_level: float
) -> dict[str, Number]:
    """Table 3's rows from recruits and juveniles as run, in thousands of effective females."""
    numbers = {}
    for (stock, method), broods in pd.concat([recruits_series, juveniles_series]).groupby(
        ["stock", "method"]
    ):
        ricker = KnownVariance.fit(broods["spawners"], broods["young"])
        if ricker and ricker.shows_density_dependence(grid, test_level):
            row = f"{stock} / {METHODS[method]}"
            for column, value in summary(ricker.smax(grid, list(LEVELS.values())) / 1000).items():
                numbers[f"{AS_RUN}/table_3/{row}/{column}"] = Number(
                    value, f"S_{{MAX}} as run, {column}: {row}", uses=[f"{method}_series"]
                )
    return numbers
