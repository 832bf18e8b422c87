"""The regions' priors, as results and as a file of settings for `salmonref assess`."""

import textwrap
from pathlib import Path

from salmonref.studies.coastwide.pooling import Regions, as_settings_file
from salmonref.workflow.audit.graph import Graph
from salmonref.workflow.steps.job import Job, run


def _origin(job: Job, lenders: int) -> list[str]:
    graph = Graph.from_records(Path(), job.paths(["moments"]))
    datasets = graph.datasets(job.paths(["moments"]))
    text = (
        "The priors of each region; docs/coastwide.md gives the method. Do not edit: `snakemake "
        f"coastwide_renew_priors` writes this file. They sum up the fits of {lenders} stocks, with "
        f"seed {job.settings['seed']}, and their evidence is {job.evidence('moments')}. "
        f"Data: {'; '.join(dict.fromkeys(dataset['credit'] for dataset in datasets))}."
    )
    sources = {path: hash for dataset in datasets for path, hash in dataset["sources"].items()}
    files = [f"{Path(path).name}, SHA-256 {hash}" for path, hash in sources.items()]
    return [*textwrap.wrap(text, 98), *files]


def main(job: Job) -> None:
    moments = job.read("moments").query("scope == 'all'")
    regions = Regions(moments, job.read("stocks"), job.settings["min_stocks"]).all()
    job.write("regions", {"regions": regions})
    job.write("settings", as_settings_file(regions, _origin(job, moments["stock"].nunique())))


if __name__ == "__main__":
    run(main)
