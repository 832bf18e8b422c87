"""A manager's own tables, through the workflow and the command."""

import json
import re

import numpy as np
import pandas as pd
import pytest
from projects import Project

from salmonref.files import slug

TARGET = "results/coho_forecast/forecasts.csv"
STOCKS = ["Rivière/Nord", "=SUM(A1)"]
RECOVERIES = "raw_data/local/cwt_recoveries.csv"


@pytest.fixture(scope="module")
def season(tmp_path_factory):
    """Two stocks, two weeks into 2024."""
    project = Project.new(tmp_path_factory.mktemp("season"), ["coho_forecast"])
    weeks = pd.MultiIndex.from_product([STOCKS, range(2020, 2025), range(1, 7)])
    rows = weeks.to_frame(index=False, name=["stock", "year", "week"]).query(
        "year < 2024 or week < 3"
    )
    years = rows[["stock", "year"]].drop_duplicates().rename(columns={"year": "return_year"})
    tables = {
        "cwt_recoveries": rows.assign(recoveries=np.random.default_rng(0).poisson(25, len(rows))),
        "troll_effort": rows[["year", "week"]].drop_duplicates().assign(boat_days=3000),
        "cwt_releases": years.assign(tags_released=20000),
        "cwt_postseason_survival": years.query("return_year < 2024").assign(marine_survival=0.05),
    }
    for id, table in tables.items():
        table.to_csv(project / f"raw_data/local/{id}.csv", index=False)
    project.snakemake(TARGET)
    return project


def test_the_command_forecasts_a_season_under_way_as_the_workflow_does(season):
    output = season.salmonref("forecast", "rivière/nord", "2024", "2", "--json")
    found = json.loads(output[output.index("{") :])
    row = season.table("coho_forecast/forecasts.csv").iloc[-1]
    assert (row["stock"], row["year"], row["week"]) == (STOCKS[0], 2024, 2)
    assert (found["postseason"], found["evidence"]) == (None, "observed")
    assert found["hpd_low"] < 0.05 < found["hpd_high"]
    assert found["mode"] == pytest.approx(row["mode"], rel=1e-6)
    assert (season / found["plot"]).read_bytes().startswith(b"\x89PNG")
    assert "ends at week 2" in season.salmonref("forecast", STOCKS[0], "2024", "3", ok=False)
    assert "forecasts for 2023–2024" in season.salmonref(
        "forecast", STOCKS[0], "2021", "3", ok=False
    )


def test_one_stocks_new_week_refits_that_stock_alone(season, tmp_path):
    project = season.copy(tmp_path)
    before = project.table("coho_forecast/forecasts.csv")
    with (project / RECOVERIES).open("a", encoding="utf-8") as file:
        file.write(f"{STOCKS[0]},2024,3,0\n")
    output = project.snakemake(TARGET)
    assert set(re.findall(r"wildcards: stock=(\w+)", output)) == {slug(STOCKS[0])}
    assert set(re.findall(r"Finished jobid: \d+ \(Rule: (\w+)", output)) == {
        "tidy",
        *(f"coho_forecast_{step}" for step in ("seasons", "modes", "sample", "gather")),
    }
    after = project.table("coho_forecast/forecasts.csv")
    pd.testing.assert_frame_equal(after.iloc[:-1], before)
    assert "Nothing to be done" in project.snakemake(TARGET)
