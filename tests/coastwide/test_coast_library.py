"""The coast-wide study's parts, on simulated stocks and against independent answers."""

from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from projects import MIRROR, ROOT

from salmonref.assessment.advice import advise
from salmonref.assessment.models import FORMS
from salmonref.assessment.planning import plan
from salmonref.assessment.priors import make_prior
from salmonref.assessment.regions import resolved
from salmonref.assessment.simulation import departures, with_given_spawners
from salmonref.core.errors import SalmonrefError
from salmonref.core.randomness import stream
from salmonref.studies.coastwide import batches, findings, holdout, lending, mapping, sources
from salmonref.studies.coastwide.fits import assess_batch
from salmonref.studies.coastwide.pooling import PARAMETERS, Regions
from salmonref.studies.coastwide.simulation import compilation
from salmonref.workflow.config import load_config
from salmonref.workflow.data.register import Register

CONFIG = load_config(ROOT)
COAST, SHARED = CONFIG["coastwide"], CONFIG["assessment"]
REGION = {
    "log_alpha": {"normal": {"mean": 1.0, "sd": 0.4}},
    "s_max": {"relative": {"median": 0.8, "cv": 0.8}},
    "sigma": {"lognormal": {"median": 0.5, "cv": 0.4}},
    "phi": {"normal": {"mean": 0.4, "sd": 0.3}},
    "drift": {"half_normal": 0.2},
}


def prepared(broods, stocks, **changes):
    settings = COAST | changes
    blank = {"missing_share": np.nan} if "missing_share" not in broods else {}
    broods = broods.drop(columns="evidence", errors="ignore").assign(**blank)
    stocks = batches.chosen_stocks(stocks.assign(mean_age=np.nan), broods, settings)
    return batches.marked_broods(broods, stocks, settings), stocks


def test_a_stock_keeps_its_batch_and_its_results_whatever_the_other_stocks():
    few, many = (prepared(*compilation(count), batches=7) for count in (2, 70))
    assert few[1]["batch"].tolist() == many[1]["batch"][:2].tolist()
    assert many[1]["batch"].nunique() == 7
    (rows,) = batches.in_batches(*prepared(*compilation(2), batches=1), 0.5).values()
    settings = SHARED | {key: COAST[key] for key in ("regions", "holdout")}
    both, alone = (
        assess_batch(own, settings, lambda name: stream(1, name))
        for own in (rows, rows[rows["stock"] == "Simulated pink 1"])
    )
    for name, table in alone.tables.items():
        pd.testing.assert_frame_equal(table, both.tables[name].query("stock == 'Simulated pink 1'"))


def test_a_copied_series_is_noticed_until_it_is_set_aside():
    broods, stocks = compilation(3)
    broods.loc[broods["stock"].str.endswith("2"), "spawners"] = broods["spawners"][:32].to_numpy()
    for set_aside, warnings in (({}, 1), ({"Simulated coho 2": "A copy."}, 0)):
        said = batches.notices(*prepared(broods, stocks, set_aside=set_aside), COAST)
        assert sum("same spawners" in notice for notice in said) == warnings


def test_a_stock_without_a_species_or_a_misspelt_choice_is_refused_with_the_cure():
    broods, stocks = compilation(2)
    with pytest.raises(SalmonrefError, match=r"Simulated pink 1.*coastwide_stocks_additions"):
        prepared(broods, stocks[:1])
    with pytest.raises(SalmonrefError, match="Did you mean Simulated coho 0"):
        prepared(broods, stocks, only=["Simulated coho"])


@pytest.mark.parametrize("model", FORMS)
def test_reweighted_draws_agree_with_a_refit_under_the_regional_priors(model):
    rng, form = np.random.default_rng(2), FORMS[model]
    series = with_given_spawners(rng.uniform(1e3, 2e4, 8), 1.7 + departures(8, 0.5, rng)[1], 1e-4)
    settings = SHARED | {"choosing": {"refit_draws": 20_000}}
    weak = lending.quick_fit(model, series, settings, rng).parameters
    settings["priors"] = SHARED["priors"] | REGION
    refit = lending.quick_fit(model, series, settings, rng).parameters
    weights = holdout.prior_ratio(form, weak, REGION, SHARED["priors"], series.spawners.max())
    for name, draws in refit.items():
        assert weights @ weak[name] == pytest.approx(draws.mean(), abs=0.1 * draws.std())
    # Equal weights would fail.
    assert weak["log_alpha"].mean() - refit["log_alpha"].mean() > 0.3 * refit["log_alpha"].std()


def test_held_out_broods_reach_no_short_fit():
    rng = np.random.default_rng(3)
    series = with_given_spawners(rng.uniform(1e3, 2e4, 30), rng.normal(1.5, 0.4, 30), 1e-4)
    settings = SHARED | {"holdout": COAST["holdout"]}
    first = lending.short_fits(series, settings, stream(1, "a"))
    series.recruits[series.years >= COAST["holdout"]["from_year"]] *= 9
    again = lending.short_fits(series, settings, stream(1, "a"))
    assert len(first) == 8 and all(np.array_equal(first[key], again[key]) for key in first)


def test_a_region_has_its_lenders_moments_and_a_tested_stock_lends_nothing_to_itself():
    names, means = list("ABCD"), [1.0, 2.0, 3.0, 50.0]
    stocks = pd.DataFrame({"stock": [*names, "E"], "species": "coho", "area": [*"nnnn", "s"]})
    moments = pd.DataFrame(
        {"stock": s, "parameter": p, "mean": m if p == "log_alpha" else 0.1, "variance": 0.25}
        for s, m in zip(names, means, strict=True)
        for p in PARAMETERS
    )
    regions = Regions(moments, stocks, min_stocks=3)
    sd = np.sqrt((np.var(means[:3]) + 0.25) * 4 / 2)
    assert regions.without("D")["log_alpha"]["normal"] == {"mean": 2, "sd": round(sd, 3)}
    assert [regions.without(name)["region"] for name in "DE"] == ["coho/n", "coho"]
    assert list(regions.all()) == ["coho", "coho/n"]
    assert Regions(moments, stocks, min_stocks=4).without("D") is None


def test_stocks_that_move_together_count_once_in_a_standard_error():
    values = pd.Series(np.repeat([1.0, 2.0, 6.0], 5))
    stocks = pd.DataFrame({"stock": values.index, "species": "coho", "area": values})
    expected = np.std([1, 2, 6], ddof=1) / np.sqrt(3)
    assert findings.group_error(values, stocks) == pytest.approx(expected)


def test_marks_at_one_river_mouth_are_moved_apart_but_stay_near():
    places = mapping.spread(np.full((37, 2), 300.0))
    gaps = np.linalg.norm(places[:, None] - places, axis=2)[np.triu_indices(37, 1)]
    assert gaps.min() == pytest.approx(mapping.SPACING)
    assert np.abs(places - 300).max() < 4 * mapping.SPACING


def test_a_region_supplies_the_priors_that_a_stock_does_not_set():
    regions, own = {"coho": REGION}, {"uniform": [0, 9]}
    settings = resolved("Alder", {"region": "coho", "s_max": own}, regions)
    assert settings["s_max"] == own and settings["phi"]["normal"] == REGION["phi"]["normal"]
    alone = resolved("Alder", {"s_max": {"region": "coho"}}, regions)
    assert list(alone) == ["s_max"]
    prior = make_prior("s_max", alone["s_max"], 1000)
    assert prior.value(0) == 800 and prior.words.endswith("from the region coho")
    with pytest.raises(SalmonrefError, match=r"Alder names the region cohoe.*Did you mean coho"):
        resolved("Alder", {"region": "cohoe"}, regions)


def test_the_priors_that_ship_name_the_registered_files_and_cover_every_species():
    text = (ROOT / "config/defaults/assessment.regions.yaml").read_text(encoding="utf-8")
    files = Register(ROOT).files
    assert all(files[name]["sha256"] in text for name in files if name.startswith("coastwide"))
    assert SHARED["regions"].keys() >= COAST["generations"].keys()


@pytest.mark.skipif(not MIRROR, reason="needs the compilation, through SALMONREF_MIRROR")
def test_the_compilations_traps_are_dealt_with():
    path = Path(MIRROR, "coastwide_spawner_recruit.csv")
    stocks = sources.stocks(path.with_name("coastwide_stock_info.csv"), path)
    columns = ["stock", "brood_year", "spawners", "recruits", "missing_share"]
    broods, stocks = prepared(sources.broods(path)[columns], stocks)
    by_name = stocks.set_index("stock")
    assert len(stocks) == 356 and (stocks["set_aside"] != "").sum() == 2
    assert not [n for n in batches.notices(broods, stocks, COAST) if n.startswith("WARNING")]
    units = by_name.loc[["Chilko-Sockeye", "Fraser-Pink-Odd", "Prince William Sound-Pink-Odd"]]
    assert units["unit"].tolist() == ["females", "fish", "index"]
    assert broods.query("stock == 'Pitt-Sockeye' and used")["brood_year"].max() == 2018
    assert by_name.at["Upper Nass-Chinook", "area"] == "north_coast"
    places = mapping.positions(stocks)
    assert len(places) == 356 and places["longitude"].between(mapping.WEST, mapping.EAST).all()


def test_a_short_series_borrows_from_a_region_that_ships(tmp_path):
    rows = compilation(1, broods=7)[0]
    rows.to_csv(tmp_path / "stocks.csv", index=False)
    (tmp_path / "config").mkdir()
    (tmp_path / "config/config.yaml").write_text("format_version: 2")
    widths = []
    for own in ({}, {"region": "coho/south_coast"}):
        changes = {"assessment": {"stocks": {"Simulated coho 0": own}}}
        shared = load_config(tmp_path, changes)["assessment"]
        (stock,), _ = plan([tmp_path / "stocks.csv"], shared)
        settings = {key.rpartition(".")[2]: v for key, v in stock.settings(shared).items()}
        advice = advise(rows.drop(columns=["stock", "evidence"]), settings, partial(stream, 1))
        widths.append(advice.found.quantities["average", "long_term"]["log_alpha"].std())
    assert advice.tables["parameters"]["prior"].str.endswith("region coho/south_coast").all()
    assert widths[1] < widths[0]
