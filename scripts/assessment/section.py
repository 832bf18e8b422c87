"""One section of a stock's assessment, or of a fishery's."""

from pathlib import Path

from salmonref.assessment.pipeline import run_section, stream_name
from salmonref.workflow.exhibits.text import SUBSCRIPT
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    details, (key,) = job.details, job.wildcards.values()
    section = details["section"]
    results = run_section(
        section,
        details["compute"],
        {name: job.read(name) for name in job.inputs},
        job.settings,
        details,
        lambda name: job.rng(stream_name(section, key, name)),
    )
    for warning in results[f"{section}_warnings"].itertuples():
        lead = details["stock"] + " is not assessed" * (warning.kind == "not_assessed")
        job.notice(f"WARNING: {lead}: " + SUBSCRIPT.sub(r"_\1", warning.text))
    cautions = results.get("facts", {}).get("cautions", [])
    job.notice(*(f"{details['stock']}: {caution}" for caution in cautions))
    evidence = results.get("evidence")
    for name, path in job.outputs.items():
        if name == "draws":
            Path(str(path)).mkdir(exist_ok=True)
            for model, draws in results[name].items():
                job.write(name, draws().astype("float32"), member=f"{model}.nc", evidence=evidence)
        else:
            # A prior's evidence does not weaken that of the counts.
            uses = ["rows"] if name == "brood_table" else None
            job.write(name, results[name], uses=uses, evidence=evidence)


if __name__ == "__main__":
    run(main)
