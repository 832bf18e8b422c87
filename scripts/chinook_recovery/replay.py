"""The thesis's model in the years that followed, under the fishing that really occurred."""

import pandas as pd

from salmonref.core.wording import spans
from salmonref.studies.chinook_recovery import replay
from salmonref.studies.chinook_recovery.model import Model
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    start, counts = job.read("start"), job.read("counts").set_index("year")
    counts["brood_take"] = counts["brood_take"].mask(counts["brood_modelled"])
    first = int(start["brood_year"].max()) + 1
    years = replay.replayable_years(counts, job.read("exploitation"), first)
    if later := spans(counts["natural_spawners"].loc[first + len(years) :].dropna().index):
        job.notice(
            f"The replay leaves out {later}. It needs every year's natural_spawners, "
            "brood_take and terminal_return, and its ocean_mortality in cowichan_exploitation."
        )
    sized = job.settings | {"trials": job.settings["replay_trials"]}
    sized["objectives"] = sized["objectives"] | {"last_year": len(years)}
    model = Model.from_settings(job.read("parameters"), start, sized, job.rng())
    job.write("years", years.reset_index())
    job.write("bands", replay.replay(model, job.settings["regimes"], years))
    half = len(years) // 2
    periods = {"all": slice(None), "early": slice(half), "late": slice(half, None)}
    rows = [
        (name, part.min(), part.max(), replay.implied_phi(model, years, chosen))
        for name, chosen in periods.items()
        if len(part := years.index[chosen])
    ]
    job.write("survival", pd.DataFrame(rows, columns=["period", "first", "last", "phi"]))


if __name__ == "__main__":
    run(main)
