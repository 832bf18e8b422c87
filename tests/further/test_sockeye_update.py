"""Fraser sockeye benchmarks from the newer release."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize

from salmonref.sockeye_update import benchmarks
from salmonref.sockeye_update.assessment import assess


@given(st.floats(0.05, 4), st.floats(1e-6, 1e-2))
def test_benchmarks_equal_numerical_solutions(a, b):
    def recruits(spawners):
        return spawners * np.exp(a - b * spawners)

    best = optimize.minimize_scalar(lambda s: s - recruits(s), bounds=(0, a / b)).x
    assert benchmarks.s_msy(a, b) == pytest.approx(best, rel=1e-4)
    assert benchmarks.u_msy(a) == pytest.approx(1 - best / recruits(best), rel=1e-4)
    assert benchmarks.s_gen(a, b) < best
    assert recruits(benchmarks.s_gen(a, b)) == pytest.approx(best, rel=1e-4)


def test_a_declining_stock_has_no_yield():
    assert (benchmarks.u_msy(-0.5), benchmarks.s_gen(-0.5, 1e-3)) == (0, 0)


@pytest.mark.parametrize(("recruitment", "lift"), [("median", 0), ("mean", 0.5**2 / 2)])
def test_benchmarks_recover_a_simulated_stock_in_effective_females(config, recruitment, lift):
    rng = np.random.default_rng(5)
    adults = rng.uniform(1e3, 2e5, 1500)
    recruits = adults * np.exp(rng.normal(1.6 - adults / 1e5, 0.5))
    years = pd.DataFrame({"stock": "A", "spawners": 0.45 * adults, "young": recruits})
    settings = config["sockeye_lakes"] | config["sockeye_update"] | {"recruitment": recruitment}
    row, profile = assess(years, 0.45, settings, rng)
    assert row["u_msy_q50"] == pytest.approx(benchmarks.u_msy(1.6 + lift), abs=0.015)
    assert row["s_msy_q50"] == pytest.approx(0.45 * benchmarks.s_msy(1.6 + lift, 1e-5), rel=0.04)
    chance = np.interp([0.3, 1] * np.array(row["s_msy_q50"]), *profile.to_numpy().T)
    assert list(chance) == [0, 1]


def test_the_newer_release_counts_spawners_once_and_ends_at_its_last_whole_brood(real_table):
    table = real_table("sockeye_newer_release").set_index(["stock", "brood_year"])
    assert table.at[("Late Stuart", 1993), "spawners"] == 1_184_283
    assert table.loc["Chilko", "recruits"].last_valid_index() == 2018
