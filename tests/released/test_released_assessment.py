"""Release 0.2.0's rules, scripts and templates assess a stock on today's library."""

import re
import shutil

from projects import ROOT, Project

from salmonref.workflow.config import library_config, load_config
from salmonref.workflow.project.upgrading import upgrade


def test_a_released_assessment_runs_and_reruns_when_its_code_changes(tmp_path):
    project = Project.released(tmp_path, ["assessment"], "0.2.0")
    for part in ("src", "config"):
        shutil.copytree(ROOT / part, tmp_path / "library" / part)
    project.env["PYTHONPATH"] = str(tmp_path / "library/src")
    (project / "raw_data/local/stocks").mkdir()
    example = ROOT / "src/salmonref/assessment/example/simulated_example.csv"
    shutil.copy(example, project / "raw_data/local/stocks")
    project.configure(quick=True)
    project.snakemake()
    assert "average" in set(project.table("assessment/benchmarks.csv")["model"])
    assert "files match" in project.salmonref("verify")
    # Its scripts name this module by the path that it had then.
    project.edit("../library/src/salmonref/core/errors.py", "Errors that", "The errors that")
    assert "assessment_fit" in project.pending()


def test_a_released_run_table_headed_year_and_return_still_runs_and_is_warned_of(tmp_path):
    project = Project.released(tmp_path, ["assessment"], "0.2.0")
    (project / "raw_data/local/stocks").mkdir()
    shutil.copy(ROOT / "tests/cases/reading/year_return.csv", project / "raw_data/local/stocks")
    project.configure(quick=True, assessment={"stocks": {"year_return": {"age": 4}}})
    said = project.snakemake("results/assessment/benchmarks.csv")
    assert re.search(r"WARNING.*read as a run table.*--column brood_year=Year", said)
    assert "average" in set(project.table("assessment/benchmarks.csv")["model"])
    assert load_config(project.folder)["assessment"]["choosing"]["weights"] == "scores"
    upgrade(project.folder)
    assert load_config(project.folder)["assessment"]["choosing"]["weights"] == "steady"
    assert load_config(project.folder)["assessment"]["unclear_tables"] == "run"
    assert library_config({})["assessment"]["unclear_tables"] == "stop"
