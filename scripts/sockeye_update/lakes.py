"""Lake goals as priors on S_MAX, and whether the broods agree with them."""

import numpy as np

from salmonref.assessment.capacity import lake_prior
from salmonref.studies.selection import Selection
from salmonref.studies.sockeye_update.demonstrations import lake_tests
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    def streams(name: str) -> np.random.Generator:
        return job.rng(f"{job.name}/{name}")

    goals = job.read("lake_goals")
    lakes = goals["stock"][(goals["method"] == "pr") & goals["q50"].notna()]
    priors = {lake: lake_prior(goals, lake) for lake in lakes}
    job.write("fraser", lake_tests(job.read("series"), priors, job.settings, streams, job.notice))

    priors = {
        row.stock: {"lognormal": {"median": row.s_max, "cv": job.settings["skeena_nass_cv"]}}
        for row in job.read("northern_goals").itertuples()
    }
    broods = job.read("northern_broods")
    chosen = Selection(broods[broods["stock"].isin(priors)], "stock", "brood_year")
    counted = (chosen.rows[["spawners", "recruits"]] > 0).all(axis=1)
    chosen.drop(~counted, "spawners or recruits are blank or zero")
    chosen.keep_long_enough(job.settings["choosing"]["min_broods"])
    job.notice(*chosen.notices)
    series = chosen.rows.rename(columns={"recruits": "young"}).assign(female_share=1.0)
    tests = lake_tests(series, priors, job.settings, streams, job.notice)
    job.write("skeena_nass", tests, uses=["northern_goals", "northern_broods"])


if __name__ == "__main__":
    run(main)
