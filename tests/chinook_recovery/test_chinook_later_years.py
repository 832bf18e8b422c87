"""Cowichan's years since the thesis: their files, the replay, and the study on all the data."""

from dataclasses import replace

import numpy as np
import openpyxl
import pandas as pd
import pytest
from projects import Project

from salmonref.core.errors import SalmonrefError
from salmonref.studies.chinook_recovery import counts, production, replay, sources
from salmonref.studies.chinook_recovery.life_history import OLDEST, Scenario, draw_deviates
from salmonref.studies.chinook_recovery.model import Model
from salmonref.studies.chinook_recovery.replay_exhibits import skill

REGIMES = {"poor": 7, "intermediate": 4, "good": 1}


@pytest.fixture(scope="module")
def model(real_table, config):
    settings, data = config["chinook_recovery"], real_table("cowichan_chinook")
    fitted = production.fit(production.usable_points(data, settings["fit_years"])[0])
    start = production.starting_spawners(data, 2009, 5)
    return Model.from_settings(fitted, start, settings, np.random.default_rng(6))


def as_observed(history, trial, rate):
    spawners, brood, catch = (
        series[OLDEST:, trial] for series in (history.spawners, history.brood, history.fsc_harvest)
    )
    columns = {"natural_spawners": spawners, "brood_take": brood, "ocean_mortality": rate}
    return pd.DataFrame(columns | {"terminal_return": spawners + brood + catch})


@pytest.mark.parametrize("parents", replay.PARENTS)
def test_a_replay_of_a_trials_own_fishing_gives_that_trial_back(model, parents):
    history = model.history(Scenario(0.45, 0.2, 3))
    spawners = replay.replayed_spawners(model, 3, as_observed(history, 7, 0.45), parents)
    np.testing.assert_allclose(spawners[:, 7], history.spawners[OLDEST:, 7])


def test_the_replay_recovers_a_simulated_regime_and_covers_it(model):
    truth = replace(model, deviates=draw_deviates(np.random.default_rng(8), 50, 12))
    history = truth.history(Scenario(0.4, 0.2, 4))
    stocks = [as_observed(history, trial, 0.4) for trial in range(12)]
    assert np.median([replay.implied_phi(model, y) for y in stocks]) == pytest.approx(4, rel=0.15)
    bands = pd.concat(replay.replay(model, REGIMES, years) for years in stocks)
    scores = skill(bands).set_index(["parents", "regime"])
    assert scores.loc["simulated", "error"].idxmin() == "intermediate"
    assert scores.at[("counted", "intermediate"), "inside_90"] / 600 == pytest.approx(0.9, abs=0.05)


def test_returns_past_the_curves_ceilings_imply_no_survival(model):
    years = as_observed(model.history(Scenario(0.4, 0.2, 1)), 0, 0.999)
    assert np.isnan(replay.implied_phi(model, years))


def test_the_replay_stops_at_the_first_gap():
    known = pd.DataFrame(
        {"natural_spawners": 80, "brood_take": 5, "terminal_return": 99}, range(2009, 2014)
    )
    rates = pd.DataFrame({"year": [2009, 2010, 2011, 2013], "ocean_mortality": 0.5})
    assert list(replay.replayable_years(known, rates, 2010).index) == [2010, 2011]


def test_the_replay_stops_when_an_uncounted_brood_would_return():
    known = pd.DataFrame({"natural_spawners": 80, "terminal_return": 99}, range(2010, 2018))
    known["brood_take"] = [5, None, 5, 5, 5, 5, 5, 5]
    rates = pd.DataFrame({"year": known.index, "ocean_mortality": 0.5})
    assert replay.replayable_years(known, rates, 2010).index.max() == 2013


def test_a_check_of_the_data_names_the_years_that_no_fit_can_use(real_table, config):
    data = real_table("cowichan_chinook")
    data.loc[len(data), ["brood_year", "natural_recruits"]] = 2012, 9000
    assert production.remarks(data, config) == [
        "Fit of natural_recruits: Years 2012 left out: natural_juveniles is blank."
    ]


def test_the_agencies_counts_are_the_thesiss_but_for_two_revised_years(real_table):
    own, other = (
        real_table(id).set_index("brood_year")
        for id in ("cowichan_chinook", "cowichan_other_years")
    )
    for column in ("natural_spawners", "brood_take", "terminal_return", "fsc_harvest"):
        gaps = (own[column] - other[column]).dropna()
        assert len(gaps) >= 20
        assert set(gaps.index[gaps.abs() > 1]) <= {2004, 2008}


def test_the_other_files_agree_with_the_thesis_as_their_notes_say(real_table):
    own = real_table("cowichan_chinook").set_index("brood_year")
    rates = real_table("cowichan_exploitation").set_index("year")
    assert rates["fishing_mortality"].corr(own["fishing_mortality"]) > 0.9
    assert rates.index.min() == 1990
    in_river = rates["fishing_mortality"] - rates["ocean_mortality"]
    assert in_river[2018] == pytest.approx(0.155)
    released = real_table("cowichan_releases").set_index("brood_year")["releases"]
    assert (released - own["releases"]).loc[2000:2008].dropna().tolist() == [0] * 8
    survival = real_table("cowichan_tag_survival").set_index("brood_year")["survival"]
    assert (survival / own["marine_survival"]).median() == pytest.approx(2.5, abs=0.1)


def test_a_workbooks_columns_are_found_by_their_headings(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "escapement.xlsx"
    rows = [["Year", "Cowichan", None, "Nanaimo"], [None, "t.run", "Esc", "Esc"], [2020, 9, 7, 1]]
    for row in [*rows, ["Goal", None, 6500]]:
        book.active.append(row)
    book.save(path)
    with pytest.raises(SalmonrefError, match="no sheet B4"):
        sources.river_counts(path)
    book.active.title = "B4"
    book.save(path)
    (row,) = sources.river_counts(path).to_dict("records")
    assert (row["brood_year"], row["natural_spawners"], row["terminal_return"]) == (2020, 7, 9)
    assert np.isnan(row["brood_take"])


def test_spawners_of_another_definition_are_not_joined():
    data = pd.DataFrame({"brood_year": [1, 2, 3], "natural_spawners": [100.0, 200, 300]})
    revised = pd.DataFrame({"brood_year": [1, 2, 3, 4], "natural_spawners": [100.0, 250, 300, 400]})
    series, notices = counts.joined(data, {"revised": revised})
    assert (series["natural_spawners"].tolist(), notices) == ([100, 200, 300, 400], [])
    with_brood = revised.assign(natural_spawners=revised["natural_spawners"] * 1.3)
    series, (notice,) = counts.joined(data, {"with_brood": with_brood})
    assert len(series) == 3
    assert notice.startswith("WARNING: with_brood is not used")


def test_an_unknown_brood_take_follows_the_models_rule():
    known = pd.DataFrame({"natural_spawners": [800, 800, 9000], "brood_take": [50, None, None]})
    assert counts.modelled_brood_take(known, 0.2, 526).tolist() == pytest.approx([50, 200, 526])


def test_a_users_new_years_update_the_study_and_rerun_none_of_the_reproduction(tmp_path):
    project = Project.new(tmp_path, ["chinook_recovery"])
    project.configure(quick=True)
    claims, table = "results/chinook_recovery/table_claims.csv", "chinook_recovery/table_6.csv"
    project.snakemake(claims, f"results/{table}", cores=1)
    # With no agency's file, the text's two later years are the latest.
    assert project.table("chinook_recovery/all_data/start.csv")["brood_year"].max() == 2011
    assert project.table("chinook_recovery/table_replay.csv").empty
    before = project.results()

    (project / "raw_data/local/cowichan_chinook_additions.csv").write_text(
        "brood_year,brood_take,releases,hatchery_recruits,natural_spawners,natural_juveniles,"
        "natural_recruits,terminal_return,fsc_harvest,marine_survival,fishing_mortality\n"
        "2012,500,900000,,3000,,,3900,400,,\n2013,400,,,4000,,,4700,300,,\n"
    )
    later = {f"chinook_recovery_{name}" for name in ("update", "replay", "later_exhibits")}
    pending = project.pending(claims, f"results/{table}")
    assert {job for job in pending if job.startswith("chinook_")} == later
    project.snakemake(claims, f"results/{table}", cores=1)
    start = project.table("chinook_recovery/all_data/start.csv")
    assert start["natural_spawners"].tolist() == [540, 2419, 2786, 3000, 4000]
    assert start["brood_modelled"].tolist() == [False, True, True, False, False]
    moved = project.table("chinook_recovery/table_updated.csv")
    assert (moved["s_nat_all"] != moved["s_nat_thesis"]).all()
    assert project.results()[table] == before[table]

    # Settings that once brought such years in no longer rewrite the thesis.
    project.configure(chinook_recovery={"last_observed_year": 2012})
    output = project.snakemake(claims, f"results/{table}", cores=1)
    assert "leaves out 2013" in output
    assert project.table("chinook_recovery/all_data/start.csv")["brood_year"].max() == 2012
    assert project.results()[table] == before[table]
