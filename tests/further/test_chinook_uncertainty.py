"""The Cowichan strategies under uncertain curves."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from salmonref.studies.chinook_recovery import production
from salmonref.studies.chinook_recovery.experiments import Model
from salmonref.studies.chinook_recovery.life_history import History, Scenario
from salmonref.studies.chinook_recovery.model import measure_sets, simulate_sets
from salmonref.studies.chinook_uncertainty import projection
from salmonref.studies.chinook_uncertainty.curves import sample_curve


def test_a_curves_posterior_equals_a_brute_force_grid(config):
    rng = np.random.default_rng(3)
    x = rng.lognormal(8, 0.8, 15)
    y = 2e6 * x / (3000 + x) * rng.lognormal(0, 0.4, 15)
    draws = sample_curve(x, y, 30, config["chinook_uncertainty"]["sampling"], rng, "")
    log_a = np.linspace(12, 20, 500)[:, None]
    log_b = np.log(x).mean() + np.linspace(-1, 1, 300) * np.log(30)
    fitted = log_a[..., None] + np.log(x / (np.exp(log_b)[:, None] + x))
    weight = ((np.log(y) - fitted) ** 2).sum(axis=-1) ** -7.5
    for name, logs, mass in (("a", log_a[:, 0], weight.sum(1)), ("b", log_b, weight.sum(0))):
        found = np.log(draws[name].quantile([0.1, 0.5, 0.9]))
        levels = np.interp(found, logs, mass.cumsum() / mass.sum())
        assert levels == pytest.approx([0.1, 0.5, 0.9], abs=0.035)


def test_sets_run_together_equal_each_run_alone(config, real_table):
    settings, data = config["chinook_recovery"], real_table("cowichan_chinook")
    fitted = production.fit(production.usable_points(data, settings["fit_years"])[0])
    start = production.starting_spawners(data, 2009, 5)

    def model(**changes):
        stock = settings["stock"] | {"max_brood": changes.get("max_brood", 526)}
        sized = settings | {"trials": 20, "stock": stock}
        return Model.from_settings(fitted | changes, start, sized, np.random.default_rng(4))

    sets = pd.DataFrame({"a_sr": [3e4, 6e4], "max_brood": [100, 600], "phi": [1, 3]})
    together = measure_sets(model(), simulate_sets(model(), Scenario(0.4, 0.2, 9), sets))
    for given_, found in zip(sets.to_dict("records"), together.to_dict("records"), strict=True):
        alone = model(**given_).row(Scenario(0.4, 0.2, given_["phi"]))
        assert [found[name] for name in ("p_rec", "s_nat", "cost")] == pytest.approx(
            [alone[name] for name in ("p_rec", "s_nat", "cost")]
        )


def test_natural_influence_in_a_worked_case():
    parts = {"brood": 200.0, "spawners": 800.0, "hatchery_share": 0.4}
    history = History(**dict.fromkeys(History.__annotations__) | parts)
    assert projection.natural_influence(history, False) == pytest.approx(0.6 / (0.6 + 0.4))
    # All 400 hatchery fish spawn among 800, and the brood is all natural.
    assert projection.natural_influence(history, True) == pytest.approx(1 / (1 + 0.5))


def test_rank_stability_counts_lost_wins_and_swapped_pairs():
    scores = {projection.BEST_FIT: [3, 2, 1], 0: [3, 2, 1], 1: [2, 3, 1]}
    table = pd.DataFrame(scores, index=list("ABC")).rename_axis(index="strategy", columns="draw")
    found = projection.rank_stability(table.stack().reset_index(name="s_nat"), "s_nat")
    assert found == {"winner": "A", "still_best": 50, "swapped": pytest.approx(100 / 6)}


def test_draws_take_turns_through_the_trials(config, real_table):
    settings, data = config["chinook_recovery"], real_table("cowichan_chinook")
    fitted = production.fit(production.usable_points(data, settings["fit_years"])[0])
    start, scenario = production.starting_spawners(data, 2009, 5), Scenario(0.4, 0.2, 4)
    model = Model.from_settings(fitted, start, settings | {"trials": 20}, np.random.default_rng(4))
    draws = pd.DataFrame({"a_sr": [3e4, 6e4, 9e4]})
    found = projection.spawners_by_draw(model, scenario, draws, 10)
    for draw, trials in enumerate([slice(10), slice(10, 20), slice(10)]):
        own = replace(model, deviates=model.deviates[..., trials])
        alone = simulate_sets(own, scenario, draws[draw : draw + 1]).spawners[20:]
        assert found[draw] == pytest.approx(np.median(alone))
