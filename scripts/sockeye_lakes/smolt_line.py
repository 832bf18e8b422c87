"""Eq. 3 fitted to its real lakes, and what the goals would do with it at each fecundity."""

import pandas as pd

from salmonref.studies.sockeye_lakes import calibration
from salmonref.studies.sockeye_lakes.calibration import MIN_LAKES, REDUCED
from salmonref.studies.sockeye_lakes.fecundity import fecundity_trials
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    broods, doubted = job.read("spawners"), job.settings["doubted_lakes"]
    points, notices = calibration.calibration_points(None, broods)
    job.notice(*notices)
    if len(broods) and len(calibration.used(points, "spawners", REDUCED, doubted)) < MIN_LAKES:
        job.notice(f"Eq. 3 is not fitted: it takes {MIN_LAKES} of its lakes besides the doubted.")
        broods = broods.head(0)
    job.write("points", points)
    if len(broods):
        job.write("line", pd.DataFrame(calibration.fitted_rows(points, "spawners", doubted)))
    else:
        job.write("line", job.read("lines").query("equation == 'spawners'"))
    lines, goals = fecundity_trials(
        broods, job.read("inputs"), job.read("lines"), job.settings["calibration"], doubted
    )
    job.write("trial_lines", lines, uses=["spawners"])
    job.write("trial_goals", goals)


if __name__ == "__main__":
    run(main)
