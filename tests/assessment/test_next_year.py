"""From forecast to fishery: the recorded error, and what each rule allows."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from known_stocks import SOUND, as_stored, stock
from scipy.stats import norm

from salmonref.assessment.harvest import loop
from salmonref.assessment.harvest.next_year import recorded_error
from salmonref.assessment.harvest.section import compute
from salmonref.core.randomness import stream

RUNS = 1e5 * np.exp(0.6 * norm.ppf((np.arange(4000) + 0.5) / 4000))


def hindcast(years, errors, actual=1000.0, name="A"):
    advised = pd.DataFrame({"year": years, "q50": actual * np.exp(errors), "actual": actual})
    others = advised.assign(q50=1.0, method="last_year")
    return pd.concat([advised.assign(method="advised"), others]).assign(stock=name)


@pytest.fixture
def harvest(config):
    def tried(record, **changes):
        settings = config["assessment"]["harvest"] | {"years": 6, "fixed_rates": [0.4]} | changes
        facts = SOUND | {"stock": "A", "warnings": [], "goal": [6e4, 9e4]}
        given = {"status": {"A": config["assessment"]["status"]}, "harvest": settings}
        streams, draws = partial(stream, 1), {"year": 2021, "draws": RUNS}
        return compute(facts, as_stored(stock()), given, streams, record, draws)

    return tried


def test_the_loop_takes_its_error_from_the_record_unless_it_is_set_or_too_short(harvest):
    record = hindcast(range(2000, 2010), [0.3, -0.3] * 5)
    results = harvest(record), harvest(record, forecast_sd=0.7), harvest(hindcast([2000], [0.3]))
    assert [result["trials"]["forecast_sd"] for result in results] == pytest.approx([0.3, 0.7, 0.5])
    closed = [result["harvest"].set_index("rule")["closed_pct"] for result in results]
    assert closed[0]["Goal in force"] < closed[2]["Goal in force"] < closed[1]["Goal in force"]


def test_simulated_forecasts_have_the_recorded_error(config):
    settings, rng = config["assessment"]["harvest"], np.random.default_rng(1)
    errors = np.log(loop.draw_world([stock()], settings, 0, rng, recorded_sd=1.2).forecast)
    assert np.sqrt(np.mean(errors**2)) == pytest.approx(1.2, rel=0.01)


def test_a_fishery_has_the_error_of_its_total_in_the_years_that_all_were_forecast():
    high = hindcast(range(1995, 2010), np.full(15, np.log(2)))
    exact = hindcast(range(2000, 2010), np.zeros(10), 3000.0, "B")
    assert recorded_error(pd.concat([high, exact]), ["A", "B"]) == pytest.approx(
        (np.log(5 / 4), 10)
    )
    lines = [
        hindcast(range(2000 + odd, 2010, 2), np.full(5, 0.4), name="AB"[odd]) for odd in (0, 1)
    ]
    assert recorded_error(pd.concat(lines), ["A", "B"]) == pytest.approx((0.4, 10))
    assert recorded_error(high, ["A", "B"]) == (None, 0)


def test_each_rule_allows_its_rate_at_the_median_forecast(harvest):
    table = harvest(hindcast([2000], [0]), fishery_sd=0)["allowance"].set_index("rule")
    assert [*table.loc["Goal in force", ["catch", "spawners"]]] == pytest.approx([25e3, 75e3])
    fixed, s_gen = table.loc["Fixed 40%"], stock().median("s_gen")
    assert [fixed["catch"], fixed["below_goal_pct"]] == pytest.approx([4e4, 50], rel=1e-3)
    below = 100 * norm.cdf(np.log(s_gen / 6e4) / 0.6)
    assert fixed["below_s_gen_pct"] == pytest.approx(below, abs=0.05)
