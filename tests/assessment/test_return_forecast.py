"""Next year's return: the filters against brute force, no peeking, and what the page is told."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import salmonref
from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.forecast import cohorts, exhibits, kalman
from salmonref.assessment.forecast.baselines import simple_forecasts
from salmonref.assessment.forecast.ensemble import forecast_each_year
from salmonref.assessment.forecast.models import sum_of_ages
from salmonref.assessment.forecast.returns import read_returns
from salmonref.assessment.forecast.scores import error_ratio, log_error
from salmonref.assessment.forecast.section import compute
from salmonref.assessment.harvest.next_year import shortfalls

AGES = {"age_3": 3, "age_4": 4, "age_5": 5}
NOTHING = np.empty(0)
UNFITTED = Dynamics(np.empty(0, int), NOTHING, NOTHING, NOTHING, np.empty(0, int), NOTHING)
PERCENTILES = ["q10", "q50", "q90"]


def simulated_broods(seed=0, count=40):
    """Each brood's survival is shared by its ages, so siblings are a guide."""
    rng = np.random.default_rng(seed)
    spawners, survival = rng.lognormal(9, 0.5, count), rng.normal(0, 0.7, count)
    fish = (3 * spawners * np.exp(survival))[:, None] * rng.dirichlet([8, 40, 32], count)
    table = pd.DataFrame(fish, columns=[*AGES])
    return table.assign(brood_year=1980 + np.arange(count), spawners=spawners, luck=survival)


def as_of(broods, year):
    """The brood table as it stood after the return of that year."""
    seen = {name: broods[name].where(broods["brood_year"] + a <= year) for name, a in AGES.items()}
    return broods.assign(**seen).query(f"brood_year <= {year}")


def as_runs(broods):
    by_year = broods.set_index("brood_year").rename_axis("year")
    runs = by_year.assign(**{name: by_year[name].shift(age) for name, age in AGES.items()})
    return runs.assign(run=runs[[*AGES]].sum(axis=1)).dropna().reset_index()


def section(rows, pink=False, stock=UNFITTED, **settings):
    arrays = {name: np.asarray(value) for name, value in stock.as_arrays().items()}
    return compute(rows, arrays, settings, {"pink": pink})


def ours(results):
    return results["hindcast"].query("method == 'advised'").set_index("year")


def numbers(results):
    made = exhibits.numbers_forecast(*(results[k] for k in ("forecast", "hindcast", "outlook")))
    return {name: number.value for name, number in made.items()}


def test_the_filter_gives_the_conditional_mean_of_the_joint_normal(monkeypatch):
    monkeypatch.setattr(kalman, "OUTLIER", np.inf)
    rng, t = np.random.default_rng(1), np.arange(15)
    x, y = rng.normal(size=(2, 15))
    y[6], x[0] = np.nan, 0
    means, _ = kalman.one_step_ahead([kalman.Regression(y, np.zeros(15), [(x, 0.6)])])
    covariance = (
        kalman.DIFFUSE
        + kalman.LEVEL_VARIANCE * (np.minimum.outer(t, t) + 1)
        + kalman.AR_VARIANCE * kalman.AUTOCORRELATION ** np.abs(np.subtract.outer(t, t))
        + kalman.SLOPE_SD**2 / kalman.PRIOR_SCALE * np.outer(x, x)
        + kalman.NOISE_VARIANCE * np.eye(15)
    )
    for year in t[1:]:
        past = t[(t < year) & np.isfinite(y)]
        pull = np.linalg.solve(covariance[np.ix_(past, past)], (y - 0.6 * x)[past])
        assert means[year, 0] == pytest.approx(0.6 * x[year] + covariance[year, past] @ pull)


def test_a_strong_young_age_lifts_its_own_brood_more_than_the_next():
    def next_year(surprise):
        fish = np.zeros((20, 2))
        fish[18, 0], fish[19] = surprise, np.nan
        given = np.full((20, 2), 0.5), np.zeros((20, 2)), 0.7, np.array([4, 5]), ["1", "1"]
        return cohorts.cohort_forecasts(fish, *given)[0][-1]

    next_brood, same_brood = next_year(1) - next_year(0)
    assert 0 < next_brood < same_brood < 1


def test_the_median_of_a_sum_of_ages_agrees_with_simulation():
    means, sds = np.log([100, 300, 200]), np.array([0.8, 0.5, 0.6])
    correlated = np.outer(sds, sds) * (0.5 + 0.5 * np.eye(3))
    draws = np.random.default_rng(0).multivariate_normal(means, correlated, 100_000)
    total = sum_of_ages(means[None], sds[None] ** 2, np.full((1, 3), 1 / 3))
    assert np.exp(total[0]) == pytest.approx(np.median(np.exp(draws).sum(axis=1)), rel=0.02)


def with_extras(broods):
    noise = np.random.default_rng(5).normal(0, 0.2, (2, len(broods)))
    smolts = 50 * broods["spawners"] * np.exp(broods["luck"] + noise[0])
    return broods.assign(smolts=smolts, covariate_flow=broods["luck"] + noise[1])


KINDS = {
    "broods": lambda broods, year: as_of(broods, year),
    "smolts and a covariate": lambda broods, year: as_of(with_extras(broods), year),
    "runs": lambda broods, year: as_runs(broods).query(f"year <= {year}"),
    "no spawners": lambda *cut: KINDS["runs"](*cut).drop(columns="spawners"),
    "no ages": lambda *cut: KINDS["runs"](*cut)[["year", "spawners", "run"]],
    "returns alone": lambda *cut: KINDS["runs"](*cut)[["year", "run"]],
}


@pytest.mark.parametrize("kind", KINDS)
def test_later_years_move_no_hindcast_and_a_cut_file_forecasts_the_same(kind):
    broods = simulated_broods()
    whole = section(KINDS[kind](broods, 2019))
    changed = broods.copy()
    for name, age in (AGES | {"spawners": 0}).items():
        changed.loc[changed["brood_year"] + age >= 2005, name] *= 7 + age
    other, before = section(KINDS[kind](changed, 2019))["hindcast"], whole["hindcast"]
    pd.testing.assert_frame_equal(
        *(table.query("year <= 2005").drop(columns="actual") for table in (before, other))
    )
    assert not np.allclose(before["q50"], other["q50"])
    for year in (ours(whole).index[0], 2006):
        cut = section(KINDS[kind](broods, year - 1))["forecast"].set_index("age").loc["all"]
        assert cut["year"] == year
        assert [*cut[PERCENTILES]] == pytest.approx([*ours(whole).loc[year, PERCENTILES]])


def test_an_age_that_first_appears_later_moves_no_earlier_hindcast():
    runs = as_runs(simulated_broods())
    late = runs.assign(age_2=np.where(runs["year"] > 2005, 0.3 * runs["run"], 0))
    late["run"] += late["age_2"]
    with_it, without = (ours(section(rows)).loc[:2006, PERCENTILES] for rows in (late, runs))
    pd.testing.assert_frame_equal(with_it, without)


def test_on_simulated_stocks_it_nears_the_true_model_and_its_intervals_hold():
    tables = [section(as_runs(simulated_broods(seed, 50)))["hindcast"] for seed in range(8)]
    years = pd.concat(map(exhibits.by_year, tables), ignore_index=True).dropna()
    errors = {name: log_error(years[name], years["actual"]) for name in years}
    assert errors["advised"] < 0.7 * min(errors["last_return"], errors["recent_mean"])
    # The plain sibling regression is all but the true model here, so hedging must cost a little.
    assert errors["advised"] < 1.1 * errors["siblings"]
    assert 0.72 < years["actual"].between(years["q10"], years["q90"]).mean() < 0.9


@pytest.mark.parametrize("extra", ["smolts", "covariate_flow"])
def test_smolts_and_covariates_help_a_stock_of_one_age(extra):
    broods = with_extras(simulated_broods(count=50))
    broods["recruits"] = broods[[*AGES]].sum(axis=1).where(broods["brood_year"] < 2027)
    plain = ["brood_year", "spawners", "recruits"]
    alone, helped = (ours(section(broods[names], age=3)) for names in (plain, [*plain, extra]))
    assert log_error(helped["q50"], helped["actual"]) < 0.7 * log_error(
        alone["q50"], alone["actual"]
    )


def test_a_covariate_that_is_known_only_after_the_return_is_not_used():
    broods = simulated_broods().eval("recruits = age_3 + age_4 + age_5").drop(columns=[*AGES])
    broods.loc[broods["brood_year"] > 2016, ["recruits", "luck"]] = np.nan
    late = section(broods.rename(columns={"luck": "covariate_survival"}), age=3)
    pd.testing.assert_frame_equal(late["hindcast"], section(broods, age=3)["hindcast"])
    assert "do not use survival" in late["outlook"]["remarks"]


def test_the_unit_of_the_counts_does_not_matter():
    runs = as_runs(simulated_broods())
    thousands = runs.assign(**runs[["run", "spawners", *AGES]] / 1000)
    assert [*1000 * ours(section(thousands))["q50"]] == pytest.approx(
        [*ours(section(runs))["q50"]], rel=0.005
    )


def test_the_simple_methods_are_what_they_say():
    runs = as_runs(simulated_broods())
    simple = {k: v.iloc[-1] for k, v in simple_forecasts(read_returns(runs, {})).items()}
    assert simple["last_return"]["all"] == runs["run"].iloc[-1]
    assert simple["recent_mean"]["all"] == pytest.approx(runs["run"].tail(4).mean())
    expected, logs = runs["age_3"].tail(4).mean(), np.log1p(runs[[*AGES]])
    for younger, older in (("age_3", "age_4"), ("age_4", "age_5")):
        line = np.polyfit(logs[younger][:-1], logs[older][1:], 1)
        expected += np.expm1(np.polyval(line, logs[younger].iloc[-1]))
    assert simple["siblings"]["all"] == pytest.approx(expected)


def test_a_line_of_pinks_is_forecast_two_years_on():
    rows = as_runs(simulated_broods())[["year", "spawners", "run"]].iloc[::2]
    results = section(rows, pink=True)
    forecast = results["forecast"]
    assert "siblings" not in numbers(results)["forecast/models"]
    assert set(forecast["year"]) == {2021}
    assert forecast["q50"].nunique() == 1


def test_three_returns_are_enough_and_the_page_says_what_is_lacking():
    broods, runs = simulated_broods(), as_runs(simulated_broods())
    assert numbers(section(runs[:3]))["forecast_year"] == 1988
    assert "needs 3 whole returns, and the data have 2" in numbers(section(runs[:2]))["no_forecast"]
    unaged = broods[["brood_year", "spawners"]].assign(recruits=broods["age_4"])
    assert "set `age`" in numbers(section(unaged))["no_forecast"]
    assert "No adult return" in numbers(section(unaged.assign(recruits=np.nan)))["no_forecast"]
    only_complete = numbers(section(broods.assign(age_7=broods["age_5"][::-1].to_numpy())))
    assert "broods that have only begun" in only_complete["no_forecast"]
    assert only_complete["hindcast/years"] > 20


def test_a_year_without_its_siblings_has_a_wider_interval():
    runs = as_runs(simulated_broods())
    unsampled = runs.copy()
    unsampled.loc[runs.index[-1], [*AGES]] = np.nan
    full, poor = (forecast_each_year(read_returns(rows, {})) for rows in (runs, unsampled))
    assert poor.weights["siblings"].iloc[-1] == 0
    assert poor.log_sd["all"].iloc[-1] > 1.1 * full.log_sd["all"].iloc[-1]


def test_ages_that_are_fixed_shares_of_a_brood_are_noticed():
    broods = simulated_broods().eval("age_3 = age_4 / 5").eval("age_5 = age_4 / 2")
    results = section(as_of(broods, 2019))
    assert "fixed shares" in results["outlook"]["remarks"]
    assert "siblings" not in set(results["hindcast"]["method"])


def test_the_users_forecasts_join_the_record_and_the_page_admits_defeat():
    runs = as_runs(simulated_broods())
    results = section(runs.assign(forecast=(1.1 * runs["run"]).where(runs["year"] >= 2010)))
    yours = exhibits.track_record(results["hindcast"]).loc["user"]
    recent = ours(results).loc[2010:]
    assert (yours["years"], yours["bias_pct"]) == (10, pytest.approx(10))
    assert yours["ours"] == pytest.approx(log_error(recent["q50"], recent["actual"]))
    assert "your own forecasts" in numbers(results)["hindcast/unbeaten"]
    assert "the last return" in numbers(results)["hindcast/clearly_beaten"]


def test_the_chance_of_falling_short_counts_females_and_the_doubt_in_the_benchmark():
    runs = np.exp(stats.norm.ppf((np.arange(2000) + 0.5) / 2000, np.log(1000), 0.6))
    s_gen = np.random.default_rng(0).lognormal(np.log(300), 0.8, 20_000)
    # In a tenth of the draws the stock cannot replace itself.
    draws = {"s_gen": s_gen, "s_msy": np.where(np.arange(20_000) % 10, 500.0, 0)}
    stock = Dynamics(**vars(UNFITTED) | {"female_share": 0.5, "draws": draws})
    assert shortfalls(runs, stock, [500, 900]) == pytest.approx(
        {"goal": 0.5, "s_msy": 0.5, "s_gen": 0.1 + 0.9 * stats.norm.cdf(np.log(300 / 500))},
        abs=0.01,
    )


@pytest.mark.parametrize("years", [4, 6])
def test_a_long_run_of_forecasts_that_were_too_high_is_named(years):
    results = section(as_runs(simulated_broods()))
    hindcast = results["hindcast"]
    latest = hindcast["year"] > hindcast["year"].max() - years
    hindcast["actual"] = np.where(latest, 0.5, 2) * hindcast["year"].map(ours(results)["q50"])
    assert numbers(results).get("hindcast/too_high") == (years if years > 4 else None)


def test_the_draws_for_the_fishery_have_the_forecasts_percentiles():
    results = section(as_runs(simulated_broods()))
    whole = results["forecast"].set_index("age").loc["all", PERCENTILES]
    draws = results["forecast_draws"]["draws"]
    assert np.quantile(draws, [0.1, 0.5, 0.9]) == pytest.approx([*whole], rel=0.002)


def test_the_interval_of_an_error_ratio_covers_the_truth_when_stocks_share_their_years():
    rng, years, covered = np.random.default_rng(0), pd.Series(np.repeat(range(25), 6)), []
    for _ in range(100):
        errors = rng.normal(size=(2, 25))[:, years] + rng.normal(0, 0.5, (2, 150))
        forecasts = (pd.Series(np.exp(sd * e)) for sd, e in zip((0.8, 1), errors, strict=True))
        _, low, high = error_ratio(*forecasts, pd.Series(np.ones(150)), years)
        covered.append(low < 0.8 < high)
    assert 0.88 < np.mean(covered) < 1


def test_assess_gives_a_table_of_returns_alone_its_forecast():
    runs = as_runs(simulated_broods())[["year", "run"]]
    result = salmonref.assess(runs)
    assert result.benchmarks.empty
    assert [*result.forecast["q50"]] == pytest.approx([*section(runs)["forecast"]["q50"]])
    assert set(result.hindcast["method"]) == {"advised", "last_return", "recent_mean"}
