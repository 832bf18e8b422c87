"""The batched sampler's parts, against ArviZ and against posteriors that are known exactly."""

import numpy as np
import pytest
from scipy import stats

from salmonref.core import mcmc
from salmonref.core.errors import SalmonrefError
from salmonref.studies.coho_forecast import convergence
from salmonref.studies.coho_forecast.coordinates import Coordinates
from salmonref.studies.coho_forecast.model import CATCHABILITY, Assumptions, Model, share_caught
from salmonref.studies.coho_forecast.proposals import Normal, at_peak
from salmonref.studies.coho_forecast.sampling import sample
from salmonref.studies.coho_forecast.simulation import draw_history
from salmonref.studies.coho_forecast.walkers import Walkers


@pytest.fixture(scope="module")
def model(config):
    settings = config["coho_forecast"]

    def make(kind="constant", **changes):
        history, _ = draw_history(settings["trials"]["world"] | changes, np.random.default_rng(0))
        return Model(history, kind, Assumptions(**settings["model"] | {"shift_year": 5}))

    return make


@pytest.mark.parametrize(("steps", "stuck", "apart"), [(7, 0.3, 0), (26, 0.8, 0), (40, 0.5, 0.3)])
def test_the_diagnostics_are_those_of_arviz(steps, stuck, apart):
    rng = np.random.default_rng(steps)
    chains = rng.gamma(2, size=(2, steps, 40, 3))
    for step in range(1, steps):
        stay = rng.random((2, 40, 1)) < stuck
        chains[:, step] = np.where(stay, chains[:, step - 1], chains[:, step])
    chains[0] += apart
    ours = convergence.diagnose(chains.transpose(3, 0, 2, 1))
    for found, expected in zip(ours, mcmc.diagnose(chains), strict=True):
        assert found == pytest.approx(expected, rel=1e-6)


class LogGamma:
    """Two skewed parameters, each the log of a gamma variable of shape 3."""

    def log_density(self, at):
        return (3 * at - np.exp(at)).sum(axis=0)

    def gradient(self, at):
        return 3 - np.exp(at)


@pytest.mark.parametrize("move", ["jump", "glide"])
def test_each_move_reaches_a_skewed_target_from_a_wrong_normal(move):
    wrong = Normal(np.array([[0.5], [1.4]]), np.array([[0.8, 0], [0.3, 0.7]]))
    walkers = Walkers(LogGamma(), wrong, 5000, np.random.default_rng(1))
    for _ in range(12):
        last = walkers.jump(3, 10) if move == "jump" else walkers.glide()
    for draws in last[:, -1]:
        assert stats.kstest(draws, stats.loggamma(3).cdf).pvalue > 0.01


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
