"""What the predictive distributions imply: reference points, and the two regions' past."""

import pandas as pd

from salmonref.coho_regional.assessment import maximum_yield
from salmonref.coho_regional.hindcast import hindcasts, histories
from salmonref.coho_regional.model import CHOSEN
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    predictive, yields = job.read("predictive"), []
    for model, rows in predictive.groupby("model"):
        for survival in job.settings["survivals"]:
            rate, spawners = maximum_yield(
                model, rows["alpha"].to_numpy(), rows["beta"].to_numpy(), survival
            )
            yields.append(
                pd.DataFrame(
                    {"model": model, "survival": survival, "u_msy": rate, "s_msy": spawners}
                )
            )
    job.write("yields", pd.concat(yields))

    history, notices = histories(job.read("regions"), job.read("survival"), job.settings["history"])
    job.notice(*notices)
    job.write("histories", history, uses=["regions", "survival"])
    streams = job.read("streams")
    sigma = streams.loc[streams["model"] == CHOSEN, "sigma"].mean()
    chosen = predictive[predictive["model"] == CHOSEN]
    job.write(
        "hindcast",
        hindcasts(history, job.read("habitat"), chosen, sigma, job.settings["hindcast"], job.rng()),
    )


if __name__ == "__main__":
    run(main)
