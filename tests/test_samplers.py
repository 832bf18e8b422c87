"""The samplers' shared parts, against ArviZ, SciPy and posteriors that are known exactly."""

import subprocess
import sys

import numpy as np
import pytest
from arviz_stats.base import array_stats
from scipy import stats

from salmonref.core.convergence import diagnose
from salmonref.core.metropolis import StudentT, Walkers

CENTRE, ROOT = np.array([0.5, 1.4]), np.array([[0.8, 0], [0.3, 0.7]])
WRONG = StudentT(CENTRE, ROOT @ ROOT.T, 10)


@pytest.mark.parametrize(
    ("shape", "stuck", "apart"),
    [
        ((2, 7, 40, 3), 0.3, 0),
        ((2, 26, 40, 3), 0.8, 0),
        ((2, 40, 40, 3), 0.5, 0.3),
        ((16, 300, 1, 3), 0.7, 0.2),
    ],
)
def test_the_diagnostics_are_those_of_arviz(shape, stuck, apart):
    rng = np.random.default_rng(shape[1])
    chains = rng.gamma(2, size=shape)
    for step in range(1, shape[1]):
        stay = rng.random((shape[0], shape[2], 1)) < stuck
        chains[:, step] = np.where(stay, chains[:, step - 1], chains[:, step])
    chains[0] += apart
    by_step, by_walker = (
        np.moveaxis(order.reshape(shape[0], -1, 3), -1, 0)
        for order in (chains, chains.swapaxes(1, 2))
    )
    rhat, ess = diagnose(chains)
    assert rhat == pytest.approx(np.maximum(array_stats.rhat(by_step), array_stats.rhat(by_walker)))
    tail = array_stats.ess(by_walker, method="tail", prob=(0.05, 0.95))
    assert ess == pytest.approx(np.minimum(array_stats.ess(by_walker), tail))


def test_the_student_t_is_scipys():
    theirs = stats.multivariate_t(CENTRE, WRONG.covariance, df=10)
    points, density = WRONG.draw(np.random.default_rng(0), 4000)
    assert density == pytest.approx(theirs.logpdf(points) - theirs.logpdf(CENTRE))
    assert WRONG.log_density(points) == pytest.approx(density)
    assert stats.kstest(points[:, 0], stats.t(10, 0.5, 0.8).cdf).pvalue > 0.01


def log_gamma(points):
    """Skewed parameters, each the log of a gamma variable of shape 3."""
    return (3 * points - np.exp(points)).sum(axis=1)


def gradient(points):
    return 3 - np.exp(points)


# An importance weight reaches 13, so forgetting the start takes about 100 independent proposals.
MOVES = {
    "independence": lambda walkers: walkers.independence_steps(WRONG, 10),
    "hamiltonian": lambda walkers: walkers.hamiltonian_step(gradient, ROOT, 3),
}


@pytest.mark.parametrize("move", MOVES)
def test_each_move_reaches_a_skewed_target_from_a_wrong_normal(move):
    rng = np.random.default_rng(1)
    walkers = Walkers(log_gamma, CENTRE + rng.standard_normal((5000, 2)) @ ROOT.T, rng)
    for _ in range(12):
        chain = MOVES[move](walkers)
    for draws in chain[-1].T:
        assert stats.kstest(draws, stats.loggamma(3).cdf).pvalue > 0.01


def test_the_released_moves_still_reach_it():
    import emcee
    from salmonref.coho_forecast.proposals import Normal
    from salmonref.coho_forecast.walkers import Walkers
    from salmonref.mcmc import gradient_move

    class Space:
        log_density, gradient = staticmethod(lambda at: log_gamma(at.T)), staticmethod(gradient)

    rng = np.random.default_rng(2)
    walkers = Walkers(Space(), Normal(CENTRE[:, None], ROOT), 2000, rng)
    walkers.jump(120, 10)
    points = walkers.glide()[:, -1].T
    move = gradient_move(gradient, WRONG.covariance)
    sampler = emcee.EnsembleSampler(2000, 2, log_gamma, moves=move, vectorize=True)
    start = emcee.State(points, random_state=np.random.RandomState(2).get_state())
    for draws in (points, sampler.run_mcmc(start, 5).coords):
        assert stats.kstest(draws[:, 0], stats.loggamma(3).cdf).pvalue > 0.01


def test_an_assessments_fits_import_none_of_the_slow_libraries():
    check = (
        "import sys, salmonref.assessment.fitting, salmonref.assessment.state_space.sampling;"
        "sys.exit(' '.join({'emcee', 'arviz_stats', 'scipy.stats'} & set(sys.modules)) or 0)"
    )
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
