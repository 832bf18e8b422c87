"""One dataset, from its source and a user's files to a validated tidy table."""

from dataclasses import asdict
from pathlib import Path

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.data.dataset import Dataset, OwnFiles, Scope, Source
from salmonref.workflow.data.document import reproduction
from salmonref.workflow.data.loading import load
from salmonref.workflow.data.own import lay_over
from salmonref.workflow.data.register import Register
from salmonref.workflow.data.review import changes_in_words, doubts
from salmonref.workflow.data.rows import as_tidy, counted
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    dataset = Dataset.from_entry(job.wildcards["dataset"], job.details["entry"])
    source, planned = Source(**job.details["source"]), job.details.get("own")
    names = {key.rpartition(".")[2] for key in dataset.settings}
    settings = {name: value for name, value in job.settings.items() if name in names}
    registered = load(Path(), dataset, source, job.read, job.rng, settings)
    own = Register(Path()).own_files(dataset.id) if planned else OwnFiles()
    current = lay_over(Path(), dataset, registered, own, settings)

    if "scope" in job.details:
        scope = Scope(**job.details["scope"])
        document = reproduction(current, dataset, source, scope)
        if document.fingerprint != planned:
            raise SalmonrefError(f"{' or '.join(own.paths)} changed during the run. Run it again.")
        rows, files, corrections = document.rows, document.files, document.corrections(dataset)
        notices = [f"The reproduction uses {corrections}."] if corrections else []
        outside = current.source.keys() - rows.keys() - document.deleted.keys()
        if outside and not source.lacking:
            notices.append(
                f"{dataset.id}: the reproduction leaves out {counted(len(outside))} of the source "
                "that the document did not use."
            )
    else:
        rows, files, corrections = current.rows, own.paths, ""
        notices = [*current.notices, *changes_in_words(current.source, rows, dataset)]
        notices += doubts(current, dataset)

    tidy, ordered = as_tidy(rows, dataset, [])
    origins = [row.origin for row in ordered]
    evidence = tidy.evidence or registered.evidence
    if set(origins) == {"added"}:
        source = Source("local", files)
    else:
        job.notice(*registered.notices)
    job.notice(*notices)
    thanks = dataset.acknowledgement(source, job.details["files"], evidence)
    if files and source.kind != "local":
        thanks["credit"] += f"; with your changes in {' and '.join(files)}"
    facts = {
        "id": dataset.id,
        "title": dataset.title,
        "columns": {name: asdict(column) for name, column in dataset.columns.items()},
        "key": dataset.key,
        "source": source.kind,
        "lacking": source.lacking,
        "wanted": dataset.wanted,
        "rows": len(rows),
        "own_files": files,
        "corrections": corrections,
        **thanks,
    }
    job.store(
        str(job.outputs["table"]),
        tidy.table.assign(evidence=tidy.row_evidence),
        dataset.stand_in_from if source.kind == "stand_in" else [],
        evidence,
        # A step reads the declared columns; `with_origins` adds the rest.
        types={name: str(type) for name, type in tidy.table.dtypes.items()},
        dataset=facts,
        source_rows=tidy.table.index.tolist(),
        **({"origins": origins} if files else {}),
    )


if __name__ == "__main__":
    run(main)
