"""Release 0.2.0's rules, scripts and templates assess a stock on today's library."""

import shutil

from projects import ROOT, Project


def test_a_released_assessment_runs_and_reruns_when_its_code_changes(tmp_path):
    project = Project.released(tmp_path, ["assessment"], "0.2.0")
    shutil.copytree(ROOT / "src", project / "src")
    (project / "raw_data/local/stocks").mkdir()
    example = ROOT / "src/salmonref/assessment/example/simulated_example.csv"
    shutil.copy(example, project / "raw_data/local/stocks")
    project.configure(quick=True)
    project.snakemake()
    assert "average" in set(project.table("assessment/benchmarks.csv")["model"])
    assert "files match" in project.salmonref("verify")
    # Its scripts name this module by the path that it had then.
    project.edit("src/salmonref/core/errors.py", "Errors that", "The errors that")
    assert "assessment_fit" in project.pending()
