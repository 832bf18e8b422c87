"""For each curve: the most likely fits, the posterior, and what is drawn from it.

Given the `document`'s rows as well as the `counts`, it is the fit to all the data.
"""

import numpy as np
import pandas as pd

from salmonref.core import mcmc
from salmonref.studies.coho_regional import assessment, modes, posterior
from salmonref.studies.coho_regional.labels import in_a_sentence
from salmonref.studies.coho_regional.model import CHOSEN, CURVES, HYPER, VAGUE, Priors, is_vague
from salmonref.studies.coho_regional.series import updated_series, usable_series
from salmonref.workflow.steps.job import Job, run


def fit(
    job: Job, model: str, series: pd.DataFrame, evidence: str | None
) -> dict[str, pd.DataFrame]:
    priors, rng = Priors(**job.settings["priors"]), job.rng(f"{job.name}/{model}")
    mode, streams = modes.hierarchical(model, series, priors)
    for name in streams.loc[np.isclose(streams["beta"], priors.beta_range[1]), "stream"]:
        job.notice(
            f"The {in_a_sentence(model)} capacity of {name} is held at the most that its prior "
            "allows. To free it, raise the setting coho_regional.priors.beta_range."
        )
    region = posterior.Region(model, series, priors)
    sampled = region.sample(mcmc.Sampling(**job.settings["sampling"]), rng, job.progress)
    drawn = region.draw_streams(sampled, rng)
    hyper = dict(zip(HYPER, np.exp(np.moveaxis(sampled.draws, -1, 0)), strict=True))
    if model == CHOSEN and is_vague(*np.quantile(hyper["mu_alpha"], [0.25, 0.75])):
        job.notice(f"WARNING: {VAGUE}")
    draws = mcmc.as_dataset(
        hyper | drawn, dict.fromkeys(drawn, ("stream",)), {"stream": list(region.grids)}
    )
    job.write(model, draws, evidence=evidence)

    residuals = assessment.residuals(model, series, streams)
    streams = streams.merge(
        modes.independent(model, series, priors), on="stream", suffixes=("", "_alone")
    )
    return {
        "hyperparameters": posterior.summary(sampled, mode),
        "streams": streams.assign(
            correlation=assessment.correlations(drawn["alpha"], drawn["beta"])
        ),
        "residuals": residuals,
        "criteria": pd.DataFrame([assessment.criteria(residuals, drawn["deviance"].sum(axis=-1))]),
        "predictive": posterior.new_streams(sampled, job.settings["new_streams"], rng),
    }


def main(job: Job) -> None:
    counts, settings = job.read("counts"), job.settings["series"]
    if "document" in job.inputs:
        series, notices = updated_series(counts, job.read("document"), settings)
    else:
        series, notices = usable_series(counts, settings)
    job.notice(*notices)
    # The public series are the earlier study's: fewer streams and years than this document had.
    evidence = None if job.is_own("counts") else "substitute"
    fits = {model: fit(job, model, series, evidence) for model in CURVES}
    for name in next(iter(fits.values())):
        table = pd.concat({model: tables[name] for model, tables in fits.items()}, names=["model"])
        job.write(name, table.reset_index("model"), evidence=evidence)


if __name__ == "__main__":
    run(main)
