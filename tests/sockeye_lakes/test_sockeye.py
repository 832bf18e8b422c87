"""The Ricker grids, the calibration lines and the PR method."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from salmonref.core.errors import SalmonrefError
from salmonref.studies.sockeye_lakes import calibration, inputs
from salmonref.studies.sockeye_lakes.discrete import LEVELS, gathered
from salmonref.studies.sockeye_lakes.inference import infer_lines
from salmonref.studies.sockeye_lakes.propagation import LOG_GRAMS, Lake, Method
from salmonref.studies.sockeye_lakes.regression import Line, least_squares, on_grid
from salmonref.studies.sockeye_lakes.ricker import Ricker, fit_stocks
from salmonref.studies.sockeye_lakes.sampling import sample_line, smax_draws
from salmonref.studies.sockeye_lakes.series import recruit_series, usable

QUANTILES = list(LEVELS.values())
LAKE = Lake(2000, 0.12, 5, 0.15)


@pytest.fixture(scope="module")
def settings(config):
    return config["sockeye_lakes"]


def ricker_years(rng, peak, years=30, sigma=0.4):
    spawners = peak * rng.uniform(0.1, 2.5, years)
    return spawners, spawners * 150 * np.exp(rng.normal(-spawners / peak, sigma))


def medians(series, settings):
    fits, _, notices = fit_stocks(series, settings["grid"], settings["test_level"])
    return fits.set_index("stock")["q50"] / 1000, notices


def test_real_series_give_the_printed_medians_and_quesnel_has_no_peak(real_table, settings):
    series, notices = recruit_series(real_table("sockeye_spawner_recruit"), settings["series"])
    assert any("Chilko 1987–1992 left out" in notice for notice in notices)
    found, notices = medians(series, settings)
    printed = {"Chilko": 408, "Early Stuart": 312, "Francois": 15, "Stellako": 163}
    printed |= {"Late Stuart": 432, "Pitt": 15}
    assert found[list(printed)].to_dict() == pytest.approx(printed, rel=0.1)
    assert np.isnan(found["Quesnel"])
    assert any(notice.startswith("Quesnel recruits show no density") for notice in notices)
    assert found["Birkenhead"] > 0


def test_real_juveniles_give_quesnels_median_and_favour_chilkos_later_years(real_table, settings):
    counts, chosen = real_table("sockeye_spawner_juvenile"), settings["series"]
    found, _ = medians(usable(counts, "juveniles", chosen["juvenile_years"], chosen)[0], settings)
    assert found["Quesnel"] == pytest.approx(597, rel=0.1)
    shorter, _ = medians(usable(counts, "juveniles", {"Chilko": [1949, 1997]}, chosen)[0], settings)
    assert 402 < found["Chilko"] < shorter["Chilko"]


def test_broods_still_at_sea_are_blank_rather_than_small(real_table):
    chilko = (
        real_table("sockeye_spawner_recruit").query("stock == 'Chilko'").set_index("brood_year")
    )
    assert chilko["recruits"].last_valid_index() == 2012
    assert chilko["spawners"].last_valid_index() == 2017


def test_a_stock_outside_the_window_is_fitted_on_its_own_years(settings):
    spawners, recruits = ricker_years(np.random.default_rng(0), 1e4, 12)
    table = pd.DataFrame({"brood_year": range(2005, 2017), "spawners": spawners})
    series, notices = recruit_series(
        table.assign(stock="New", recruits=recruits), settings["series"]
    )
    assert len(series) == 12
    assert "all of its years are used" in notices[0]


def test_the_grid_gives_the_closed_form_where_the_priors_do_not_bind(settings):
    spawners, young = ricker_years(np.random.default_rng(1), 5e4, 40)
    fit = stats.linregress(spawners, np.log(young / spawners))
    exact = 1 / stats.t(38, -fit.slope, fit.stderr).isf(QUANTILES)
    wide = settings["grid"] | {"prior_width": 6}
    assert Ricker.fit(spawners, young).smax(wide, QUANTILES) == pytest.approx(exact, rel=1e-3)


@pytest.mark.parametrize("sigma", [0.3, 2.0], ids=["free", "capped"])
def test_emcee_agrees_with_the_ricker_grid(settings, sigma):
    rng = np.random.default_rng(2)
    spawners, young = ricker_years(rng, 5e4, 20, sigma)
    ricker, grid = Ricker.fit(spawners, young), settings["grid"]
    assert (ricker.line.bounds(3)[1][0] < 0) == (sigma > 1)
    points = -spawners, np.log(young / spawners)
    fit = sample_line(ricker.line, ricker.bounds(grid), points, settings["sampling"], rng, "fit")
    below = [(1 / fit["slope"] < value).mean() for value in ricker.smax(grid, QUANTILES)]
    assert below == pytest.approx(QUANTILES, abs=0.025)


def test_calibration_files_recover_known_coefficients():
    rng = np.random.default_rng(3)
    pr = np.geomspace(50, 9000, 40)
    tonnes = np.exp(-3 + 1.05 * np.log(pr) + rng.normal(0, 0.15, 40))
    biomass = pd.DataFrame({"lake": range(40), "pr": pr, "smolt_biomass": tonnes})
    series = []
    for lake, smolts in enumerate(np.geomspace(1e4, 5e7, 25)):
        peak = np.exp(-3.3 + 0.94 * np.log(smolts))
        spawners, young = ricker_years(rng, peak, 60, 0.2)
        young *= smolts / (peak * 150 * np.exp(0.2**2 / 2 - 1))
        series.append(pd.DataFrame({"lake": lake, "spawners": spawners, "smolts": young}))
    points, _ = calibration.calibration_points(biomass, pd.concat(series))
    for equation, (intercept, slope) in {"biomass": (-3, 1.05), "spawners": (-3.3, 0.94)}.items():
        line = calibration.fitted_line(calibration.used(points, equation, "pr", []), equation)
        assert line.slope_se < 0.02
        assert abs(line.slope - slope) < 3 * line.slope_se
        assert abs(line.intercept - intercept) < 3 * line.intercept_se
    with pytest.raises(SalmonrefError, match="sockeye_biomass_calibration gives 2 usable"):
        calibration.fitted_line(points.head(2), "biomass")


def test_grid_intervals_cover_the_true_slope():
    rng, x, hits = np.random.default_rng(4), np.linspace(4, 9, 10), []
    for _ in range(400):
        line = least_squares(x, 1 + x + rng.normal(0, 0.4, 10))
        grid = on_grid(line, line.bounds(3), 60)
        hits.append(0.1 < grid.probability[:, grid.slopes < 1].sum() < 0.9)
    assert np.mean(hits) == pytest.approx(0.8, abs=0.06)


@pytest.fixture(scope="module")
def sampled_lines(settings):
    rng, found = np.random.default_rng(5), []
    for x, a, b in ((np.linspace(4, 9, 10), -3, 1.05), (np.linspace(10, 17.5, 5), -3.3, 0.94)):
        y = a + b * x + rng.normal(0, 0.3, len(x))
        line = least_squares(x, y)
        found.append(
            (line, sample_line(line, line.bounds(3), (x, y), settings["sampling"], rng, ""))
        )
    return zip(*found, strict=True)


def test_grid_and_emcee_agree_on_a_goal_with_and_without_residuals(settings, sampled_lines):
    (lines, (first, third)), rng = sampled_lines, np.random.default_rng(6)
    draws = smax_draws(LAKE, first, third, rng)
    plain = Method(*lines, settings["grid"]).smax(LAKE, QUANTILES)
    assert [(draws < value).mean() for value in plain] == pytest.approx(QUANTILES, abs=0.02)

    def step(fit, x):
        a, b, log_sigma = rng.choice(fit.draws.reshape(-1, 3), len(x)).T
        return rng.normal(a + b * x, np.exp(log_sigma))

    tonnes = step(first, rng.normal(np.log(LAKE.pr), LAKE.pr_se, 50_000))
    smolts = tonnes + LOG_GRAMS - rng.normal(np.log(LAKE.weight), LAKE.weight_se, 50_000)
    draws = np.exp(step(third, smolts))
    wide = Method(*lines, settings["grid"], residuals=True).smax(LAKE, QUANTILES)
    assert [(draws < value).mean() for value in wide] == pytest.approx(QUANTILES, abs=0.02)
    assert wide[0] < plain[0] < plain[-1] < wide[-1]


def test_exact_lines_give_the_lognormal_closed_form(settings):
    lines = Line(-3, 1.1, 7, 1e-5, 1e-6), Line(-3.3, 0.9, 15, 1e-5, 1e-6)
    median = np.exp(-3.3 + 0.9 * (-3 + 1.1 * np.log(2000) + np.log(1e6 / 5)))
    exact = stats.lognorm(0.9 * np.hypot(1.1 * 0.12, 0.15), scale=median).ppf(QUANTILES)
    assert Method(*lines, settings["grid"]).smax(LAKE, QUANTILES) == pytest.approx(exact, rel=3e-3)


def test_lines_inferred_from_table_3_predict_table_4(real_table, settings):
    intervals = real_table("sockeye_printed_intervals")
    sds = {name: inputs.printed_sd(intervals, name, 3) for name in inputs.QUANTITIES}
    stocks = inputs.summarised(real_table("sockeye_printed_means"), sds, settings["inputs"])
    stocks = stocks.merge(real_table("sockeye_printed_goals").query("method == 'pr'"))
    facts = real_table("sockeye_printed_facts").set_index("fact")["value"]
    method = Method(*infer_lines(stocks, facts), settings["grid"])
    printed = [0.76, 0.67, 0.62, 0.60, 0.59, 0.58, 0.82, 0.72, 0.71, 0.70, 0.70, 0.57, 0.53, 0.52]
    for (n_pr, n_weight), expected in zip(
        settings["trials"]["years"], [*printed, 0.51], strict=True
    ):
        pitt = Lake(606, sds["pr"] / n_pr**0.5, 5.8, sds["weight"] / n_weight**0.5)
        low, median, high = method.smax(pitt, [0.1, 0.5, 0.9])
        assert (high - low) / median == pytest.approx(expected, abs=0.03)


def test_surveys_become_a_stocks_inputs_by_appendices_a_and_b():
    surveys = pd.DataFrame(
        [
            ("A", 2000, 100, 100, 4),
            ("A", 2001, 100, 300, None),
            ("B", 2000, 50, 200, None),
            ("Alone", 2000, 10, 100, None),
        ],
        columns=["lake", "year", "area_km2", "daily_pr", "smolt_weight"],
    )
    table, notices = inputs.stock_inputs(
        pd.DataFrame(),
        inputs.annual_values(surveys, 180),
        surveys.head(0),
        {"pr": 0.2, "weight": 0.1},
        {"Both": {"A": 1, "B": 0.5}},
    )
    (row,) = table.to_dict("records")
    assert (row["pr"], row["area_km2"], row["weight"]) == pytest.approx((3600 + 900, 125, 4))
    assert row["pr_se"] == pytest.approx(np.sqrt(0.04 / 2 + 0.25 * 0.04))
    assert notices == [
        "Alone gets no goal from its lake: sockeye_lake_surveys lacks its smolt_weight."
    ]


def test_the_variance_component_ignores_differences_among_lakes():
    rng, lakes = np.random.default_rng(7), pd.Series(np.repeat(np.arange(300), 4))
    values = pd.Series(np.exp(rng.normal(0, 2, 300)[lakes] + rng.normal(0, 0.2, 1200)))
    assert inputs.within_lake_sd(values, lakes) == (pytest.approx(0.2, rel=0.06), 900)


@given(st.lists(st.integers(-50, 50), min_size=2, max_size=30, unique=True))
def test_gathering_keeps_the_mean(values):
    values = np.array(values, float)
    grid, probability = gathered(values, np.ones(len(values)), 30)
    assert grid @ probability == pytest.approx(values.mean(), abs=1e-8)
