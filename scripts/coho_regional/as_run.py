"""The study as its program evidently ran: with the region fitted, and then as printed."""

import numpy as np
import pandas as pd

from salmonref.core import mcmc
from salmonref.studies.coho_regional import (
    as_run,
    assessment,
    hindcast,
    modes,
    posterior,
    prior_checks,
)
from salmonref.studies.coho_regional.model import CHOSEN, CLAMPED, CURVES, HYPER, Priors
from salmonref.studies.coho_regional.series import usable_series
from salmonref.workflow.steps.job import Job, run


def on_our_streams(job: Job, series: pd.DataFrame, priors: Priors) -> None:
    """The readings with nothing held, carried as far as the harvest rates and the hindcast."""
    fits, rng = as_run.most_likely(series, priors, clamped=True), job.rng()
    alone = pd.concat(
        modes.independent(as_run.curve_as_run(model), series, priors).assign(model=model)
        for model in CURVES
    )
    sampled = as_run.NaturalScaleRegion(CLAMPED, series, priors).sample(
        mcmc.Sampling(**job.settings["sampling"]), rng, job.progress
    )
    mode = fits.regional[fits.regional["model"] == CHOSEN].set_index("parameter")["mode"]
    quartiles = posterior.summary(sampled, dict(mode)).assign(model=CHOSEN)
    predictive = posterior.new_streams(sampled, job.settings["new_streams"], rng)
    predictive = predictive.assign(model=CHOSEN)
    aicc = {model: assessment.aicc(rows) for model, rows in fits.residuals.groupby("model")}
    checks = prior_checks.shifted_cv_priors(priors, job.settings["cv_prior_means"])
    draws = np.exp(np.moveaxis(sampled.draws, -1, 0))
    results = {
        "streams": fits.streams.merge(alone, on=["model", "stream"], suffixes=("", "_alone")),
        "residuals": fits.residuals,
        "hyperparameters": fits.regional.merge(quartiles, how="left"),
        "criteria": pd.DataFrame({"model": aicc.keys(), "aicc": aicc.values(), "dic": np.nan}),
        "posterior": mcmc.as_dataset(dict(zip(HYPER, draws, strict=True))),
        "predictive": predictive,
        "yields": assessment.yield_table(predictive, job.settings["survivals"]),
        "prior_modes": prior_checks.modes_under(CLAMPED, series, checks),
    }
    for name, result in results.items():
        job.write(f"as_run_{name}", result, evidence=None if job.is_own("counts") else "substitute")

    places = job.read("histories"), job.read("habitat")
    populations = hindcast.new_populations(predictive, fits.streams)
    replayed = hindcast.hindcasts(*places, *populations, job.settings["hindcast"], rng)
    job.write("as_run_hindcast", replayed)


def held_at_print(job: Job, series: pd.DataFrame, priors: Priors) -> None:
    """With the region held, a stream's fit no longer depends on the series that we lack."""
    held = job.read("printed_regions").set_index("model").to_dict("index")
    rerun = as_run.most_likely(series, as_run.priors_as_run(priors), clamped=True, held=held)
    written = as_run.most_likely(series, priors, clamped=False, held=held)
    # As written, correlations come from the posterior, which is not sampled here.
    written.streams["correlation"] = np.nan
    for name in ("streams", "residuals"):
        both = {False: getattr(written, name), True: getattr(rerun, name)}
        table = pd.concat(both, names=["as_run"]).reset_index("as_run")
        job.write(f"held_{name}", table, uses=["counts", "printed_regions"])


def main(job: Job) -> None:
    series = usable_series(job.read("counts"), job.settings["series"])[0]
    priors = Priors(**job.settings["priors"])
    on_our_streams(job, series, as_run.priors_as_run(priors))
    held_at_print(job, series, priors)


if __name__ == "__main__":
    run(main)
