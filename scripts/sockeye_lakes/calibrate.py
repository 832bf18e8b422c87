"""Each calibration line: fitted where its data exist, and otherwise the inferred one."""

import pandas as pd

from salmonref.sockeye_lakes import calibration
from salmonref.sockeye_lakes.calibration import BASE, EQUATIONS, REDUCED
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    points, notices = calibration.calibration_points(job.read("biomass"), job.read("spawners"))
    job.notice(*notices)
    job.write("points", points)
    doubted, rows = job.settings["doubted_lakes"], []
    for equation, dataset in EQUATIONS.items():
        if job.lacks(equation):
            inferred = job.read("inferred")
            rows += inferred[inferred["equation"] == equation].to_dict("records")
            continue
        known = set(calibration.used(points, equation, BASE, doubted)["lake"])
        for lake in sorted(set(doubted) - known):
            job.notice(f"The setting doubted_lakes names {lake}, which {dataset} lacks.")
        for method in (BASE, REDUCED):
            used = calibration.used(points, equation, method, doubted)
            line = calibration.fitted_line(used, equation)
            rows.append(calibration.as_row(line, method, equation, used["x"], "fitted"))
    if job.lacks("biomass") != job.lacks("spawners"):
        job.notice(
            "WARNING: one calibration line is fitted and the other inferred, so the goals depend "
            "on the assumed smolts per female. Supply both calibration files."
        )
    job.write("lines", pd.DataFrame(rows))


if __name__ == "__main__":
    run(main)
