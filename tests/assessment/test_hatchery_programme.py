"""A hatchery in the closed loop, against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from known_stocks import EXACT, SOUND, B, stock, world

from salmonref.assessment.harvest import loop
from salmonref.assessment.hatchery.programme import DEFAULTS, Hatchery, decisions
from salmonref.assessment.status.history import Judge
from salmonref.core.harvest_rules import Policy

AGES = {3: 0.2, 4: 0.5, 5: 0.3}
PROGRAMME = DEFAULTS | {"adults_per_broodstock": 3, "most_broodstock": 1e9}


@pytest.fixture
def settings(config):
    return config["assessment"]["harvest"] | EXACT


def equilibrium(dynamics, settings, rate, take, **programme):
    """The last year's natural-origin spawners, catch, pHOS, pNOB and PNI."""
    drawn = world([dynamics], settings)
    hatchery = Hatchery(dynamics, drawn.populations[0], PROGRAMME | programme, take)
    (spawners,), (catch,) = loop.simulate(drawn, Policy.fixed(rate), "long_term", hatchery.spawn)
    return [spawners[-1, 0], catch[-1, 0], *hatchery.influence(spawners, 4).values()]


@pytest.mark.parametrize(("rate", "take"), [(0, 0.1), (0.4, 0.2), (0.6, 0.33)])
def test_broodstock_of_both_origins_reach_the_ricker_equilibrium(settings, rate, take):
    # Each fish that escapes leaves 1 / (1 − rate) adults, of which 3 × take are from the hatchery.
    parents = (1.5 - math.log((1 / (1 - rate) - 3 * take) / (1 - take))) / B
    phos, catch = (1 - rate) * 3 * take, parents / (1 - take) * rate / (1 - rate)
    expected = [parents * (1 - phos), catch, phos, 1 - phos, 1 - phos]
    assert equilibrium(stock(ages=AGES), settings, rate, take) == pytest.approx(expected, rel=1e-6)


def test_a_full_hatchery_of_natural_broodstock_holds_up_a_stock_that_would_die_out(settings):
    # Without crowding, spawners N solve N = 0.5 × 1.6 × (N + 0.8 H) − 100.
    weak = replace(stock(math.log(1.6), 1e-30, spawners=2000, ages=AGES), hatchery_success=0.8)
    programme = {"most_broodstock": 100, "adults_per_broodstock": 20, "removed_share": 0.25}
    strays = 100 * 20 * 0.5 * 0.75
    natural = (0.8 * 0.8 * strays - 100) / 0.2
    phos = strays / (strays + natural)
    expected = [natural, natural + 100 + 1000, phos, 1, 1 / (1 + phos)]
    held = equilibrium(weak, settings, 0.5, 0.33, broodstock_origin="natural", **programme)
    assert held == pytest.approx(expected, rel=1e-5)
    assert equilibrium(weak, settings, 0.5, 0, **programme)[0] < 1


def test_hatchery_fish_at_sea_return_as_the_last_generation_did(settings):
    mixed = replace(stock(), hatchery_origin=np.full(21, 600.0), harvest_rates=np.full(21, 0.4))
    drawn = world([mixed], settings)
    hatchery = Hatchery(mixed, drawn.populations[0], PROGRAMME, 0)
    loop.simulate(drawn, Policy.fixed(0.4), "long_term", hatchery.spawn)
    assert hatchery.spawners[:6, 0] == pytest.approx([600] * 4 + [0] * 2)


@pytest.mark.parametrize(("ages", "step"), [(AGES, 1), ({2: 1.0}, 2)])
def test_the_table_crosses_the_rates_and_no_brood_take_is_no_hatchery(config, ages, step):
    settings = config["assessment"]["harvest"] | {"trials": 200}
    noisy = stock([0.8, 1.2], ages=ages, step=step, scatter=0.7)
    judge, drawn = Judge.of(noisy, SOUND, config["assessment"]["status"]), world([noisy], settings)
    table = decisions(judge, drawn, PROGRAMME | {"most_broodstock": 5000}, settings)
    table = table.set_index(["harvest_rate", "brood_take_rate"])
    catch = loop.simulate(drawn, Policy.fixed(0.4), "long_term")[1][0, step - 1 :: step]
    assert len(table) == 16 and table["broodstock"].max() <= 5000
    assert table.at[(0.4, 0), "catch"] == pytest.approx(np.median(catch.mean(axis=0)))
    assert table.at[(0.4, 0), "pni"] == 1 > table.at[(0.4, 0.2), "pni"]
    assert table.at[(0.6, 0.2), "red_pct"] > table.at[(0, 0.2), "red_pct"]
