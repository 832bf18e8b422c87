"""Ricker fits of the newer release, on the document's years and on all, and their benchmarks."""

import pandas as pd

from salmonref.selection import Selection
from salmonref.sockeye_lakes.ricker import fit_stocks
from salmonref.sockeye_lakes.series import usable
from salmonref.sockeye_update.assessment import assess, female_share
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    settings, counts = job.settings, job.read("counts")
    chosen = Selection(counts, "stock", "brood_year")
    if settings["drop_flagged"]:
        chosen.drop(counts["flagged"] == 1, "flagged by the agency")
    series, notices = usable(chosen.rows, "recruits", {}, settings["series"])
    fits, _, more = fit_stocks(series, settings["grid"], settings["test_level"])
    job.notice(*chosen.notices, *notices, *more)
    used = series.merge(counts[["stock", "brood_year", "all_spawners", "flagged"]]).groupby("stock")
    facts = used.agg(last_year=("brood_year", "max"), flagged=("flagged", "sum")).reset_index()
    job.write("all_years", fits.merge(facts))

    early = series[series["brood_year"].between(*settings["series"]["recruit_years"])]
    early = early[
        early.groupby("stock")["young"].transform("size") >= settings["series"]["min_years"]
    ]
    job.write("same_years", fit_stocks(early, settings["grid"], settings["test_level"])[0])

    rows, profiles = [], [pd.DataFrame(columns=["stock", "spawners", "probability"])]
    for stock in fits["stock"][fits["density_dependent"].astype(bool)]:
        years = used.get_group(stock)
        if not (share := female_share(years)) > 0:
            job.notice(f"{stock} gets no benchmarks: all_spawners is blank.")
            continue
        row, profile = assess(years, share, settings, job.rng(f"{job.name}/{stock}"))
        rows.append({"stock": stock} | row)
        profiles.append(profile.assign(stock=stock))
    job.write("benchmarks", pd.DataFrame(rows or {"stock": []}))
    job.write("profiles", pd.concat(profiles).infer_objects())


if __name__ == "__main__":
    run(main)
