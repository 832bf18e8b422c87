"""Variation in freshwater and marine survival, from the residuals and the index stocks."""

from salmonref.studies.coho_harvest import variation
from salmonref.studies.coho_regional.model import CHOSEN
from salmonref.studies.selection import Selection
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    residuals, survival, index = job.read("residuals"), job.read("survival"), job.settings["index"]
    job.write(
        "fresh", variation.freshwater(residuals[residuals["model"] == CHOSEN]), uses=["residuals"]
    )
    chosen = Selection(survival[survival["stock"].isin(index["stocks"])], "stock", "brood_year")
    chosen.expect(index["stocks"], "coho_harvest.index.stocks")
    chosen.keep_years(index["brood_years"], "coho_harvest.index.brood_years")
    chosen.keep_positive("marine_survival")
    job.notice(*chosen.notices)
    job.write("marine", variation.marine(chosen.rows), uses=["survival"])


if __name__ == "__main__":
    run(main)
