"""One dataset, from its source to a validated tidy table."""

from dataclasses import asdict
from pathlib import Path

from salmonref.data.dataset import Dataset, Source
from salmonref.data.loading import load
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    dataset = Dataset.from_entry(job.wildcards["dataset"], job.details["entry"])
    source = Source(**job.details["source"])
    tidy = load(Path(), dataset, source, job.read, job.rng, job.settings)
    job.notice(*tidy.notices)
    facts = {
        "id": dataset.id,
        "title": dataset.title,
        "columns": {name: asdict(column) for name, column in dataset.columns.items()},
        "key": dataset.key,
        "source": source.kind,
        "lacking": source.lacking,
        "wanted": dataset.wanted,
        "rows": len(tidy.table),
        **dataset.acknowledgement(source, job.details["files"], tidy.evidence),
    }
    uses = dataset.stand_in_from if source.kind == "stand_in" else []
    rows = tidy.table.index.tolist()
    job.store(
        str(job.outputs["table"]), tidy.table, uses, tidy.evidence, dataset=facts, source_rows=rows
    )


if __name__ == "__main__":
    run(main)
