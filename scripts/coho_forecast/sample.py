"""One stock's posterior forecasts under its chosen model, at each prior variance."""

from collections import defaultdict

import pandas as pd

from salmonref.coho_forecast import summaries
from salmonref.coho_forecast.history import History
from salmonref.coho_forecast.retrospective import STREAM, posterior
from salmonref.config import merged
from salmonref.randomness import draw_seed
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    rows, modes, settings = job.read("seasons"), job.read("modes"), job.settings
    occasions = modes[modes["chosen"]].merge(rows[["year", "week", "critical"]])
    last_weeks = occasions.groupby("year")["week"].max()
    seed, base = draw_seed(job.rng(STREAM)), settings["model"]["variance"]
    history = History.from_rows(rows)
    tables = defaultdict(list)
    for at in occasions.itertuples():
        key = {"stock": at.stock, "year": at.year, "week": at.week}
        others = (
            settings["sensitivity"]["variances"]
            if at.week in settings["sensitivity"]["weeks"]
            else []
        )
        for variance in dict.fromkeys([base, *others]):
            changed = merged(settings, {"model": {"variance": variance}})
            fit = posterior(history, at.year, at.week, at.model, changed, seed)
            row = key | summaries.describe(fit, at.critical, settings["interval"])
            row |= {"postseason": at.postseason, "model": at.model, "variance": variance}
            tables["forecasts" if variance == base else "variants"].append(pd.DataFrame([row]))
            if variance != base:
                continue
            tables["percentiles"].append(summaries.percentiles(fit).assign(**key))
            if at.week == last_weeks[at.year]:
                caught = summaries.catchabilities(fit)
                tables["catchability"].append(caught.assign(stock=at.stock, year=at.year))
                latest = fit
    tables["predictions"] = [summaries.predictions(latest, job.rng()).assign(stock=at.stock)]
    tables["variants"] += tables["forecasts"]
    for note in summaries.at_bounds(latest):
        job.notice(f"WARNING: {at.stock}: {note}")
    for name, parts in tables.items():
        job.write(name, pd.concat(parts, ignore_index=True))


if __name__ == "__main__":
    run(main)
