"""Sobol indices, with an error that covers both the design and the simulation's own noise."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
import pandas as pd
from scipy import stats

from salmonref.core.aliases import Floats

# From a table of inputs to one of measures, a row for each point.
Simulator = Callable[[pd.DataFrame], pd.DataFrame]


def _replicate(
    simulator: Simulator,
    ranges: Mapping[str, Sequence[float]],
    points: int,
    rng: np.random.Generator,
) -> pd.DataFrame:
    measures: list[str] = []

    def outputs(inputs: Floats) -> Floats:
        table = simulator(pd.DataFrame(inputs.T, columns=list(ranges)))
        measures[:] = table.columns
        return table.to_numpy(float, copy=True).T

    uniforms = [stats.uniform(low, high - low) for low, high in ranges.values()]
    analysis = stats.sobol_indices(func=outputs, n=points, dists=uniforms, rng=rng)
    index = pd.MultiIndex.from_product([measures, list(ranges)], names=["measure", "input"])
    return pd.DataFrame(
        {"first": analysis.first_order.ravel(), "total": analysis.total_order.ravel()}, index
    )


def indices(
    make: Callable[[np.random.Generator], Simulator],
    ranges: Mapping[str, Sequence[float]],
    points: int,
    replicates: int,
    rng: np.random.Generator,
) -> pd.DataFrame:
    """Means and standard errors over replicates, each with its own design and random draws."""
    runs = pd.concat(
        _replicate(make(generator), ranges, points, generator)
        for generator in rng.spawn(replicates)
    )
    groups = runs.groupby(level=["measure", "input"], sort=False)
    return groups.mean().join(groups.sem().add_suffix("_se")).reset_index()
