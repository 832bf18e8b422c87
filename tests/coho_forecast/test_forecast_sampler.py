"""The coordinates and targets of a forecast's sampler."""

import numpy as np
import pytest

from salmonref.core.errors import SalmonrefError
from salmonref.studies.coho_forecast.coordinates import Coordinates
from salmonref.studies.coho_forecast.model import CATCHABILITY, Assumptions, Model, share_caught
from salmonref.studies.coho_forecast.proposals import at_peak
from salmonref.studies.coho_forecast.sampling import sample
from salmonref.studies.coho_forecast.simulation import draw_history


@pytest.fixture(scope="module")
def model(config):
    settings = config["coho_forecast"]

    def make(kind="constant", **changes):
        history, _ = draw_history(settings["trials"]["world"] | changes, np.random.default_rng(0))
        return Model(history, kind, Assumptions(**settings["model"] | {"shift_year": 5}))

    return make


@pytest.mark.parametrize("kind", CATCHABILITY)
@pytest.mark.parametrize("tags", [2500, 150_000, 5_000_000])
def test_single_precision_is_used_only_where_it_is_exact_enough(model, kind, tags):
    space = Coordinates(model(kind, tags=tags))
    centre, root = at_peak(space)
    points = centre + root @ np.random.default_rng(2).standard_normal((len(root), 500))
    exact, quick = space.log_density(points), space.for_sampling().log_density(points)
    likely = exact > exact.max() - 30
    assert np.std(quick[likely] - exact[likely]) < 0.01


def test_the_share_caught_is_equation_1():
    rates = np.geomspace(1e-12, 50, 200)
    assert share_caught(rates) == pytest.approx(-np.expm1(-rates), rel=1e-12)


def test_a_posterior_that_misses_its_targets_is_an_error(model, config):
    short = config["coho_forecast"]["sampling"] | {"max_steps": 20, "ess_min": 1e6}
    with pytest.raises(SalmonrefError, match=r"It did not converge: 20 steps.*max_steps"):
        sample(model(), short, np.random.default_rng(3), "It")
