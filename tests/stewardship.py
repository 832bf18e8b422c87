"""A small project whose data a test edits in its own process, with no workflow."""

import shutil
from pathlib import Path

import yaml
from projects import ROOT

from salmonref.workflow.audit.manifest import open_run
from salmonref.workflow.config import load_config
from salmonref.workflow.data.project import Datasets
from salmonref.workflow.steps.plan import Planner

HEADER = "stream,brood_year,female_spawners,smolts,length_km\n"
ALDER = "".join(f"Alder,{1990 + n},{10 + n},{500 + n},2.5\n" for n in range(5))
BIRCH = "Birch,1990,7,300,1\nBirch,1991,8,,1\n"
NEW = "Cedar,2020,5,200,3\n"
COLUMNS = {
    "stream": {"type": "name", "about": "its name"},
    "brood_year": {"type": "year", "about": "year"},
    "female_spawners": {"type": "count", "blank": True, "about": "females"},
    "smolts": {"type": "count", "blank": True, "about": "smolts"},
    "length_km": {"type": "positive", "constant_within": "stream", "about": "km"},
}
ABOUT = {"title": "Counts", "key": ["stream", "brood_year"], "columns": COLUMNS}
TYPED = {"table": "raw_data/counts.csv", "evidence": "observed", "credit": "", "licence": ""}
COHO = "coho_spawner_smolt"


class Steward:
    """A project of one dataset, `counts`, beside the studies' own."""

    def __init__(self, folder):
        self.folder = folder
        for name in ("raw_data/local", "raw_data/downloads", "config"):
            (folder / name).mkdir(parents=True)
        for name in ("scripts", "raw_data/tables", "raw_data/register"):
            shutil.copytree(ROOT / name, folder / name)
        (folder / "config/config.yaml").touch()
        self.source(ALDER + BIRCH)
        self.describe(**TYPED)

    def source(self, rows):
        (self.folder / "raw_data/counts.csv").write_text(HEADER + rows)

    def describe(self, **fields):
        register = yaml.safe_load((ROOT / "raw_data/register.yaml").read_text("utf-8"))
        register["datasets"] = {"counts": ABOUT | fields}
        (self.folder / "raw_data/register.yaml").write_text(
            yaml.safe_dump(register, sort_keys=False)
        )

    def save(self, rows, name="counts", header=HEADER):
        (self.folder / f"raw_data/local/{name}.csv").write_text(header + rows, encoding="utf-8")

    def datasets(self):
        return Datasets.of_project(self.folder, load_config(self.folder))

    def rows(self, id="counts"):
        return self.datasets().current(id).rows

    def document(self, id="counts"):
        return self.datasets().reproduction(id)

    def plan(self, id="counts"):
        """The keys of the document's step and of that for all rows, and whether they differ."""
        planner = Planner({}, print, retrieve=True)
        keys = [planner.key(planner.rows_step(id, document)) for document in (True, False)]
        return (*keys, planner.goes_beyond(id))


def scored_on_all_rows(results):
    """The datasets through which a user's added rows could reach a verdict. There must be none."""
    run = open_run(results)
    inputs = {path for id in run.scorecard for path in run.values.get(id, {}).get("inputs", [])}
    behind = map(Path, run.graph.upstream(inputs))
    return {path.stem for path in behind if path.parent == Path("results/data")}
