"""The posteriors of the three production curves."""

import pandas as pd

from salmonref.studies.chinook_recovery.production import CURVES
from salmonref.studies.chinook_uncertainty.curves import sample_curve
from salmonref.studies.chinook_uncertainty.projection import thinned
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    points, settings, draws = job.read("points"), job.settings, {}
    for name in CURVES:
        x, y = points.loc[points["relationship"] == name, ["x", "y"]].to_numpy().T
        rng, label = job.rng(f"{job.name}/{name}"), f"The Cowichan curve {name}"
        draws[name] = sample_curve(x, y, settings["reach"], settings["sampling"], rng, label)
    rows = [
        {"curve": name, "parameter": parameter}
        | dict(
            zip(("q05", "q50", "q95"), table[parameter].quantile([0.05, 0.5, 0.95]), strict=True)
        )
        | table[["rhat", "ess"]].iloc[0].to_dict()
        for name, table in draws.items()
        for parameter in ("a", "b", "sigma")
    ]
    job.write("summary", pd.DataFrame(rows))
    job.write("draws", thinned(draws, settings["draws"], job.rng()))
    job.write("many_draws", thinned(draws, settings["interval_draws"], job.rng(f"{job.name}/many")))


if __name__ == "__main__":
    run(main)
