"""The closed loop on a fitted stock, against closed forms and a plain loop."""

import math
from dataclasses import replace

import numpy as np
import pytest
from known_stocks import EXACT, SOUND, B, stock, world
from scipy.stats import norm

from salmonref.assessment import management
from salmonref.assessment.harvest import loop
from salmonref.assessment.harvest.measures import performances
from salmonref.assessment.harvest.names import TOGETHER
from salmonref.assessment.harvest.rules import to_try
from salmonref.assessment.status.history import Judge, by_year
from salmonref.core.errors import SalmonrefError
from salmonref.core.harvest_rules import Goal, Policy, Stepped
from salmonref.core.reference_points import BEVERTON_HOLT, RICKER


@pytest.fixture
def settings(config):
    return config["assessment"]["harvest"]


@pytest.fixture
def judge(config):
    shared = management.status_settings(config["assessment"]["status"], "any")
    return lambda own, facts=SOUND, **changes: Judge.of(own, facts, shared | changes)


def last_year(own, rule, settings, period="long_term"):
    spawners, catch = loop.simulate(world([own], settings | EXACT), rule, period)
    return spawners[0, -1, 0], catch[0, -1, 0]


def table(judges, settings, seed=1, **rules):
    stocks = [own.stock for own in judges.values()]
    tried = to_try(stocks, settings | {"rules": rules, "fixed_rates": []})
    found = performances(world(stocks, settings, seed=seed), judges, tried, settings)
    return found.query("period == 'long_term'").set_index(["stock", "rule"])


@pytest.mark.parametrize("rate", [0, 0.3, 0.6])
@pytest.mark.parametrize("ages", [{4: 1.0}, {3: 0.2, 4: 0.5, 6: 0.3}])
def test_fixed_rates_reach_the_equilibrium_yield(settings, rate, ages):
    ricker, holt = (1.5 + math.log(1 - rate)) / B, (math.exp(1.5) * (1 - rate) - 1) / B
    for curve, spawners in ((RICKER, ricker), (BEVERTON_HOLT, holt)):
        found = last_year(stock(curve=curve, ages=ages), Policy.fixed(rate), settings)
        assert found == pytest.approx((spawners, spawners * rate / (1 - rate)), rel=1e-6)


def test_u_msy_and_a_goal_of_s_msy_both_give_msy_in_adults_where_spawners_are_females(settings):
    own = stock(share=0.5)
    best = own.median("s_msy") / 0.5
    tried = to_try([own], settings)
    for name in ("Long-term U_MSY", "Goal of S_MSY"):
        expected = best, best * math.expm1(1.5 - B * best / 2)
        assert last_year(own, tried[name].rule, settings) == pytest.approx(expected, rel=1e-6)


def test_above_the_replacement_rate_a_stock_dies_out_at_the_known_pace(settings):
    own = stock(recent_log_alpha=0.5, ages={3: 1.0})
    spawners = loop.simulate(world([own], settings | EXACT), Policy.fixed(0.5), "recent")[0]
    assert spawners[0, -1, 0] / spawners[0, -4, 0] == pytest.approx(0.5 * math.exp(0.5))
    assert last_year(own, Policy.fixed(0.5), settings)[0] > 5e4


@pytest.mark.parametrize("carried", [0, 0.6, 1])
def test_the_share_of_trials_lost_is_that_of_a_sum_of_normals(settings, judge, carried):
    # Without crowding, the log of a line of pinks is a sum of its ten broods' departures.
    noise = {"carried": carried, "wander": 0.3, "scatter": 0.5}
    own = stock(0.5, 1e-30, spawners=500, ages={2: 1.0}, step=2, **noise)
    trials = settings | EXACT | {"years": 20, "trials": 20_000}
    lost = table({"A": judge(own)}, trials, half={"rate": 0.5}).at[("A", "half"), "extirpated_pct"]
    weights = np.cumsum(float(carried) ** np.arange(10))
    sd = math.sqrt(10 * 0.5**2 + 0.3**2 * (weights**2).sum())
    expected = norm.cdf(math.log(50 / 500), 10 * (0.5 + math.log(0.5)), sd)
    assert lost == pytest.approx(100 * expected, abs=1.2)  # 3.4 standard errors


def test_forecast_and_implementation_errors_have_the_stated_size(settings):
    own, trials = stock(spawners=1.5 / B), settings | {"years": 6, "trials": 40_000}
    run, on_rate = 1.5 / B, trials | {"fishery_error": "rate"}
    rates = loop.simulate(world([own], on_rate), Policy.fixed(0.2), "long_term")[1][0, 0] / run
    assert (rates.mean(), np.log(rates).std()) == pytest.approx((0.2, 0.25), rel=0.015)
    left = loop.simulate(world([own], trials), Policy.fixed(0.7), "long_term")[0][0, 0] / run
    mortality = -np.log(left)
    assert mortality.mean() == pytest.approx(-math.log(0.3), rel=0.005)
    assert np.log(mortality).std() == pytest.approx(0.25, rel=0.015) and left.min() > 0.02
    catch = loop.simulate(world([own], trials), Goal(0.6 * run), "long_term")[1][0, 0]
    assert (catch == 0).mean() == pytest.approx(norm.cdf(math.log(0.6), -0.125, 0.5), abs=0.007)


@pytest.mark.parametrize("rule", [Goal(6e4, 0.7), Stepped([5e4, 9e4], [0.1, 0.4, 0.9])])
@pytest.mark.parametrize("form", ["rate", "mortality"])
def test_a_shared_fishery_equals_a_plain_loop(settings, rule, form):
    noise = {"carried": 0.5, "wander": 0.3, "scatter": 0.4}
    mixed = replace(stock([1, 2], ages={3: 0.5, 5: 0.5}, **noise), age_shares=np.eye(2) * 0.6 + 0.2)
    stocks = [mixed, stock([0.8, 1.2], 2e-5, BEVERTON_HOLT, ages={2: 1.0}, step=2, **noise)]
    drawn = world(stocks, settings | {"trials": 4, "years": 15, "fishery_error": form}, 0.4)
    spawners, catch = loop.simulate(drawn, rule, "long_term")
    for trial in range(4):
        past = [dict(zip(own.years, own.spawners, strict=True)) for own in stocks]
        for ahead, year in enumerate(range(2021, 2036)):
            runs = [0.0, 0.0]
            for at, own in enumerate(drawn.populations):
                for place, age in enumerate(own.ages):
                    parents, brood = past[at].get(year - age, 0), ahead + max(own.ages) - age
                    a = own.draws["log_alpha"][trial] + own.departures[brood, trial]
                    crowded = own.draws["b"][trial] * parents
                    survival = 1 / (1 + crowded) if at else math.exp(-crowded)
                    runs[at] += parents * math.exp(a) * survival * own.shares[brood, place, trial]
            seen = sum(runs) * drawn.forecast[ahead, trial]
            if isinstance(rule, Goal):
                target = min(max(1 - 6e4 / seen, 0), 0.7)
            else:
                target = 0.1 if seen < 5e4 else 0.4 if seen < 9e4 else 0.9
            for at, own in enumerate(drawn.populations):
                error = drawn.fishery[ahead, trial] * own.exposure[ahead, trial]
                rate = min(target * error if form == "rate" else 1 - (1 - target) ** error, 0.99)
                past[at][year] = runs[at] * (1 - rate)
                found = spawners[at, ahead, trial], catch[at, ahead, trial]
                assert found == pytest.approx((past[at][year], runs[at] * rate))


@pytest.mark.parametrize("benchmarks", ["auto", "fitted", "none", [2e4, 4e4]])
@pytest.mark.parametrize(("ages", "step"), [({4: 0.5, 5: 0.5}, 1), ({2: 1.0}, 2)])
@pytest.mark.parametrize("smooth", [False, True])
def test_the_risk_is_the_status_that_the_simulated_counts_would_be_given(
    settings, judge, benchmarks, ages, step, smooth
):
    own, one = stock(ages=ages, step=step, scatter=0.8), settings | {"trials": 1, "years": 60}
    own.spawners[[1, 3]] = np.nan, 0
    trends = {"min_years": 5, "smooth_long_term": smooth, "smooth_change": smooth}
    judges = {"A": judge(own, SOUND | {"unbounded": True}, benchmarks=benchmarks, **trends)}
    risks = table(judges, one, hard={"rate": 0.75}, light={"rate": 0.3}).loc["A"]
    assert 0 < risks.at["hard", "red_pct"] < 100
    for name, rate in (("hard", 0.75), ("light", 0.3)):
        future = loop.simulate(world([own], one), Policy.fixed(rate), "long_term")[0][0, :, 0]
        counts = np.append(own.spawners, future[step - 1 :: step])
        years = np.arange(2000, 2081, step)
        longer = replace(own, years=years, spawners=counts, harvest_rates=counts * np.nan)
        statuses = by_year(replace(judges["A"], stock=longer)).set_index("year")["status"]
        statuses = statuses.reindex(range(2021, 2081), method="ffill")
        expected = [100 * (statuses == colour).mean() for colour in ("red", "green")]
        assert [*risks.loc[name, ["red_pct", "green_pct"]]] == pytest.approx(expected)


def test_the_rate_that_suits_the_whole_fishery_loses_its_weak_stock(settings, judge):
    judges = {"Strong": judge(stock(2, 1e-6, spawners=7e5)), "Weak": judge(stock(0.6))}
    found = table(judges, settings | EXACT).xs("Long-term U_MSY", level="rule")
    assert [*found["extirpated_pct"]] == [0, 100, 100] and found.at["Strong", "red_pct"] == 0
    assert found.at[TOGETHER, "red_pct"] == found.at["Weak", "red_pct"] > 90
    assert found.at[TOGETHER, "catch"] == pytest.approx(found["catch"].iloc[:2].sum())


def test_stocks_vary_together_as_their_residuals_did(settings):
    common, *own = np.random.default_rng(1).standard_normal((3, 21))
    stocks = [replace(stock(scatter=0.5), residuals=common + noise) for noise in own]
    expected = np.corrcoef(common + own)[0, 1]
    assert loop.correlation(stocks) == pytest.approx(expected)
    drawn = world(stocks, settings, expected).populations
    found = np.corrcoef([each.departures.ravel() for each in drawn])[0, 1]
    assert found == pytest.approx(expected, abs=0.01)


def test_a_new_rule_moves_no_other_rules_result(settings, judge):
    judges, few = {"A": judge(stock([1, 2], scatter=0.6))}, settings | {"trials": 100}
    before, after = table(judges, few), table(judges, few, new={"goal": 1e4})
    assert after.drop(("A", "new")).equals(before)


def test_the_probability_of_each_colour_is_its_share_of_the_draws(judge):
    # The first draw cannot replace itself. 30,000 spawners are red, amber and green in the others.
    own = stock([-0.1, 1, 1, 1, 1], np.array([1, 0.3, 1, 2, 3]) * B, spawners=3e4)
    statuses = by_year(judge(own))
    assert [*statuses.iloc[-1][["p_red", "p_amber", "p_green"]]] == [0.4, 0.2, 0.4]
    assert statuses["p_red"][:3].isna().all()


def test_doubtful_benchmarks_are_set_aside_unless_they_are_asked_for(judge):
    doubtful = SOUND | {"unbounded": True}
    assert judge(stock(), doubtful).basis == "unbounded"
    assert by_year(judge(stock(), doubtful))[["lower", "p_red"]].isna().all(axis=None)
    assert judge(stock(), doubtful, benchmarks="fitted").basis == "fitted"
    assert judge(stock(-0.2), benchmarks="fitted").basis == "declining"


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ({"steps": [1, 2], "rates": [0.1, 0.2]}, "one more rate"),
        ({"returns": [1, 2], "rates": [0.1]}, "two rates"),
        ({"rate": 0.2, "goal": 5}, "has goal, rate"),
    ],
)
def test_a_rule_of_no_family_is_refused(rule, words):
    with pytest.raises(SalmonrefError, match=f"rules.Mine .*{words}"):
        management.check_rules({"rules": {"Mine": rule}})
