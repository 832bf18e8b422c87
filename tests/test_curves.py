"""The documents' form of the curves, against their written equations."""

import numpy as np
import pandas as pd
import pytest

from salmonref.core.curves import beverton_holt, ricker


@pytest.mark.parametrize("kind", [list, np.array, pd.Series])
def test_the_curves_have_their_slope_and_capacity_and_keep_a_series_a_series(kind):
    parents = np.array([0, 10, 400 * np.e / 5, 1e4])
    equations = {
        beverton_holt: 5 * parents / (1 + 5 * parents / 400),
        ricker: 5 * parents * np.exp(-5 * parents / 400 / np.e),
    }
    for curve, expected in equations.items():
        young = curve(kind(parents.tolist()), 5, 400)
        assert list(young) == pytest.approx(expected)
        assert isinstance(young, pd.Series) == (kind is pd.Series)
        assert isinstance(curve(10, 5, kind([400, 500])), pd.Series) == (kind is pd.Series)
    assert ricker(400 * np.e / 5, 5, 400) == pytest.approx(400)
