"""One stock's fits, benchmarks and advice."""

from pathlib import Path

from salmonref.assessment import dynamics, results
from salmonref.assessment.advice import Advice, advise
from salmonref.assessment.capacity import lake_prior
from salmonref.core.errors import SalmonrefError
from salmonref.workflow.steps.job import Job, run

SHOWN = ("recruitment", "goal", "goal_range", "female_share", "covariates", "covariates_at")


def _advice(job: Job) -> Advice:
    rows, settings, stock = job.read("rows"), dict(job.settings), job.details
    if stock["problems"]:
        return Advice(warnings=stock["problems"])
    remarks = []
    if "lake_goals" in job.inputs:
        share = 1 if settings["female_share"] else settings["point_model"]["female_share"]
        lake = settings["s_max"]["lake"]
        try:
            settings["s_max"] = lake_prior(job.read("lake_goals"), lake, 1 / share)
        except SalmonrefError as error:
            return Advice(warnings=[str(error)])
        remarks.append(
            f"The prior on capacity is the photosynthetic-rate goal of {lake}, in effective females"
            + ("." if share == 1 else f", divided by {share:g} since the spawners are all adults.")
        )
    advice = advise(
        rows, settings, lambda name: job.rng(f"{job.name}/{name}"), stock["females"], stock["pink"]
    )
    advice.cautions += remarks
    return advice


def main(job: Job) -> None:
    advice, name = _advice(job), job.details["stock"]
    lead = f"WARNING: {name}{'' if advice.found else ' is not assessed'}:"
    job.notice(*(f"{lead} {w}".replace("_{MAX}", "_MAX") for w in advice.warnings))
    job.notice(*(f"{name}: {caution}" for caution in advice.cautions))
    for table, rows in advice.tables.items():
        job.write(
            table,
            rows.assign(stock=name)[["stock", *rows]],
            uses=["rows"] if table == "brood_table" else None,
        )
    facts = {"stock": name, "warnings": advice.warnings, "cautions": advice.cautions}
    facts |= {key: job.settings[key] for key in SHOWN} | advice.facts
    job.write("facts", facts)
    rows = job.read("rows")[: 0 if job.details["problems"] else None]
    kinds = job.details["females"], job.details["pink"]
    job.write("dynamics", dynamics.of_stock(rows, job.settings, advice.found, *kinds).as_arrays())
    Path(str(job.outputs["draws"])).mkdir(exist_ok=True)
    if found := advice.found:
        archives = {model: results.archive(found, model) for model in [*found.fits, found.advised]}
        if advice.counting_error:
            archives["state_space"] = advice.counting_error.archive()
        for model, draws in archives.items():
            job.write("draws", draws, member=f"{model}.nc")


if __name__ == "__main__":
    run(main)
