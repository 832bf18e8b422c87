import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from salmonref.core.curves import hockey_stick
from salmonref.studies.coho_streams import fry, reference_points
from salmonref.studies.coho_streams.fitting import Fitting, fit_streams, usable_series
from salmonref.studies.coho_streams.hockey_stick import HockeyStick, profile_drop
from salmonref.studies.coho_streams.numbers import correlation
from salmonref.studies.coho_streams.sources import simulate_stream


def simulated(seed, years):
    rng = np.random.default_rng(seed)
    females = np.ceil(rng.lognormal(2.7, 1, years))
    return females, simulate_stream(females, 80, 1400, 0.35, rng)


@given(st.integers(0, 10_000), st.integers(3, 25))
def test_the_fit_is_as_good_as_brute_force_and_limits_lie_on_the_profile(seed, years):
    females, smolts = simulated(seed, years)
    model = HockeyStick(females, smolts)
    best = model.best()
    breaks = np.geomspace(females.min() / 2, females.max() * 2, 5000)[:, None]
    brute = np.log(smolts / np.minimum(females, breaks)).std(axis=1).min()
    assert best.sigma <= brute + 1e-9
    residuals = np.log(smolts / hockey_stick(females, best.alpha, best.capacity))
    assert stats.norm.logpdf(residuals, 0, best.sigma).sum() == pytest.approx(best.log_likelihood)
    low, high = model.interval(0.9)
    assert low < best.alpha < high
    for limit in filter(np.isfinite, (low, high)):
        assert model.profile(limit)[0] == pytest.approx(best.log_likelihood - 1.3528, abs=1e-3)


def test_long_series_recover_the_truth_and_limits_cover_it():
    models = [HockeyStick(*simulated(seed, 40)) for seed in range(200)]
    assert np.median([model.best().alpha for model in models]) == pytest.approx(80, rel=0.03)
    covered = [low < 80 < high for low, high in (model.interval(0.9) for model in models)]
    assert 0.83 < np.mean(covered) < 0.96
    assert profile_drop(0.9) == pytest.approx(stats.chi2.ppf(0.9, 1) / 2)


def test_a_flat_profile_gives_its_smallest_alpha_and_no_upper_limit():
    smolts = [1100, 900, 1000, 950, 1050]
    model = HockeyStick([20, 30, 40, 50, 60], smolts)
    assert model.best().alpha == pytest.approx(stats.gmean(smolts) / 20)
    assert model.interval(0.9)[1] == np.inf


def test_a_series_that_never_levels_off_only_bounds_capacity():
    model = HockeyStick([1, 2, 4, 8], [70, 150, 330, 700])
    assert not model.reaches_capacity(model.best())


def test_the_real_series_give_table_1(real_table, config):
    fitting = Fitting(**config["coho_streams"]["fit"])
    fits = fit_streams(usable_series(real_table("coho_spawner_smolt"), fitting)[0], fitting)[0]
    both = fits.merge(real_table("coho_stream_estimates"), on=["stream", "n"], suffixes=("", "_"))
    assert len(both) == 13
    np.testing.assert_allclose(
        both[["alpha", "capacity"]], both[["alpha_", "capacity_"]], rtol=0.03
    )
    flynn = fits.set_index("stream").loc["Flynn"]
    assert not flynn["is_maximum"]
    assert flynn["other_alpha"] > 3 * flynn["alpha"]


@given(st.floats(20, 200), st.floats(0.005, 0.2), st.sampled_from([-0.05, 0.05]))
def test_the_life_cycle_settles_where_the_reference_points_say(alpha, survival, beyond):
    rate = float(
        np.clip(reference_points.critical_harvest_rate(alpha, survival, 0.45) + beyond, 0, 1)
    )
    females = 1.0
    for _ in range(2000):
        females = min(alpha * females, 1400) * survival * (1 - rate) * 0.45
    settled = reference_points.equilibrium_females(alpha, 1400, survival, rate, 0.45)
    if beyond > 0 or rate > 0:
        assert females == pytest.approx(settled, abs=1e-9)
        assert (settled > 0) == (beyond < 0)


def test_fry_slopes_and_correlations_agree_with_general_least_squares():
    rng = np.random.default_rng(1)
    x, group = rng.uniform(0, 50, 30), np.arange(30) % 3
    y = 400 * x + 1000 * group + rng.normal(0, 500, 30)
    counts = pd.DataFrame({"stream": group, "females_per_km": x, "fry_per_km": y})
    design = np.column_stack([x, np.eye(3)[group]])
    solution, squares, *_ = np.linalg.lstsq(design, y)
    error = np.sqrt(squares[0] / 26 * np.linalg.inv(design.T @ design)[0, 0])
    assert fry.common_slope(counts) == pytest.approx((solution[0], error))
    assert fry.lines_by_stream(counts)["slope"][0] == pytest.approx(
        stats.linregress(x[::3], y[::3]).slope
    )
    assert correlation(pd.Series(x), pd.Series(group)) == pytest.approx(
        tuple(stats.pearsonr(x, group))
    )
