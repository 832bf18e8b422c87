"""Eq. 3 on its real lakes, and the inferred lines on the stock that they were not solved from."""

import numpy as np
import pandas as pd
import pytest
from projects import MIRROR, ROOT

from salmonref.studies.sockeye_lakes import calibration, inputs
from salmonref.studies.sockeye_lakes.discrete import LEVELS
from salmonref.studies.sockeye_lakes.fecundity import (
    at_fecundity,
    fecundity_trials,
    least_precision,
)
from salmonref.studies.sockeye_lakes.inference import infer_lines
from salmonref.studies.sockeye_lakes.propagation import Lake, Method, log_smolts
from salmonref.studies.sockeye_lakes.regression import Line, least_squares


@pytest.fixture(scope="module")
def settings(config):
    return config["sockeye_lakes"]


@pytest.fixture(scope="module")
def stocks(real_table, settings):
    intervals = real_table("sockeye_printed_intervals")
    sds = {name: inputs.printed_sd(intervals, name, 3) for name in inputs.QUANTITIES}
    return inputs.summarised(real_table("sockeye_printed_means"), sds, settings["inputs"])


def inferred(real_table, stocks, method):
    solved = stocks.merge(real_table("sockeye_printed_goals").query("method == @method"))
    assert "Shuswap" not in set(solved["stock"])
    return infer_lines(solved, real_table("sockeye_printed_facts").set_index("fact")["value"])


@pytest.mark.parametrize(("method", "row"), [("pr", "PR"), ("pr_no_babine", "PR, no Babine")])
def test_lines_inferred_without_shuswap_give_its_goals(real_table, stocks, settings, method, row):
    cells = pd.read_csv(ROOT / "raw_data/published/sockeye_lakes.csv").set_index(["row", "column"])
    printed = [1000 * float(cells.at[(f"Shuswap / {row}", q), "published"]) for q in LEVELS]
    lake = Lake.of(stocks.set_index("stock").loc["Shuswap"])
    ours = Method(*inferred(real_table, stocks, method), settings["grid"])
    assert ours.smax(lake, list(LEVELS.values())) == pytest.approx(printed, rel=0.03)


def test_each_lake_has_the_printed_years_but_for_cultus_before_1951(real_table):
    years = real_table("sockeye_smolt_calibration").groupby("lake")["brood_year"].agg(set)
    late_cultus = {1951, 1952, *range(1954, 1962), *range(1965, 1973), *range(1974, 1977)}
    assert years.to_dict() == {
        "Babine": {*range(1956, 1967)},
        "Chilko": {*range(1949, 1987), *range(1993, 1998)},
        "Cultus": late_cultus,
        "Lakelse": {*range(1944, 1947), *range(1950, 1955)},
        "Port John": {*range(1948, 1957)},
    }
    assert len(late_cultus | {1925, 1927, 1930, *range(1938, 1943)}) == 29


def test_the_three_files_of_eggs_are_read_in_their_own_units(real_table):
    broods = real_table("sockeye_smolt_calibration").dropna(subset="eggs")
    survival = (broods["smolts"] / broods["eggs"]).groupby(broods["lake"]).median()
    assert set(survival.index) == {"Babine", "Lakelse", "Port John"}
    # A slip of a thousand in any unit would take egg-to-smolt survival far outside this.
    assert survival.between(0.005, 0.1).all()


def test_the_assumed_fecundity_is_the_mean_of_babines_channels(settings):
    if not MIRROR or not (path := MIRROR / "babine_channel_fecundity.csv").is_file():
        pytest.skip("needs babine_channel_fecundity.csv in SALMONREF_MIRROR")
    mean = pd.read_csv(path)["calc_fec"].mean()
    assert settings["calibration"]["eggs_per_female"] == round(mean, -1)


def test_a_trials_change_is_that_of_the_whole_method(real_table, stocks, settings):
    first, third = inferred(real_table, stocks, "pr")
    rows = [
        calibration.as_row(line, "pr", name, stocks["pr"], "inferred")
        for line, name in ((first, "biomass"), (third, "spawners"))
    ]
    broods, chosen = real_table("sockeye_smolt_calibration"), settings["calibration"]
    lines, goals = fecundity_trials(broods, stocks, pd.DataFrame(rows), chosen, ["Babine"])
    assert lines["slope"].is_monotonic_increasing
    points, _ = calibration.calibration_points(
        None, at_fecundity(broods, chosen["eggs_per_female"], 2500)
    )
    pitt = Lake.of(stocks.set_index("stock").loc["Pitt"])
    before, after = (
        Method(first, line, settings["grid"]).smax(pitt, 0.5)
        for line in (third, calibration.fitted_line(points, "spawners"))
    )
    change = goals.set_index(["eggs_per_female", "stock"]).at[(2500, "Pitt"), "change_pct"]
    assert change == pytest.approx(100 * (after / before - 1), abs=1)


def test_only_females_worked_out_from_eggs_depend_on_fecundity():
    broods = pd.DataFrame({"spawners": [100.0, 100.0], "eggs": [3e5, np.nan]})
    assert at_fecundity(broods, 3000, 2500)["spawners"].tolist() == pytest.approx([120, 100])


def test_the_interval_with_scatter_agrees_with_draws_from_the_posterior():
    rng, x, size = np.random.default_rng(0), np.linspace(10, 17.5, 5), 400_000
    line = least_squares(x, -3.3 + 0.94 * x + rng.normal(0, 0.3, 5))
    lake, biomass = Lake(2000, 0.12, 5, 0.15), Line(-3, 1.05, 7, 0.1, 0.05)
    sigma = line.sigma * np.sqrt(3 / rng.chisquare(3, size))
    slope = rng.normal(line.slope, sigma / np.sqrt(((x - x.mean()) ** 2).sum()))
    level = rng.normal(line.intercept + line.slope * x.mean(), sigma / np.sqrt(5))
    smolts = (
        log_smolts(lake, biomass) + 1.05 * rng.normal(0, 0.12, size) - rng.normal(0, 0.15, size)
    )
    draws = np.exp(rng.normal(level + slope * (smolts - x.mean()), sigma))
    low, median, high = np.quantile(draws, [0.1, 0.5, 0.9])
    assert least_precision(lake, biomass, line) == pytest.approx((high - low) / median, rel=0.01)
