"""One stock's status in each year."""

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.status.history import Judge, by_year
from salmonref.assessment.status.rule import SECURE_ADULTS
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    facts, stock = job.read("facts"), Dynamics.from_arrays(job.read("dynamics"))
    judge = Judge.of(stock, facts, job.settings["status"])
    table = by_year(judge)
    job.write("status", table.assign(stock=facts["stock"])[["stock", *table]])
    known = len(stock.ages) or judge.settings["generation"] or stock.step > 1
    latest = table["generation_mean"].iloc[-1] if len(table) else float("nan")
    life = {"generation": judge.generation, "ages_known": bool(known)}
    job.write("life", life | {"few": bool(latest / stock.female_share < SECURE_ADULTS)})


if __name__ == "__main__":
    run(main)
