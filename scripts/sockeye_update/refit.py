"""Ricker fits of the newer release, on the document's years and on all, and their benchmarks."""

import pandas as pd

from salmonref.studies.selection import Selection
from salmonref.studies.sockeye_lakes.ricker import fit_stocks
from salmonref.studies.sockeye_lakes.series import usable
from salmonref.studies.sockeye_update.assessment import assess, female_share
from salmonref.workflow.data.origins import overlaid, with_origins
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, older, newer = job.settings, with_origins(job, "older"), job.read("counts")

    def on_the_documents_years(series: pd.DataFrame) -> pd.DataFrame:
        early = series[series["brood_year"].between(*settings["series"]["recruit_years"])]
        long = early.groupby("stock")["young"].transform("size") >= settings["series"]["min_years"]
        return fit_stocks(early[long], settings["grid"], settings["test_level"])[0]

    older = older[older["stock"].isin(newer["stock"])]
    series, _ = usable(older, "recruits", {}, settings["series"])
    job.write("older", on_the_documents_years(series), uses=["older"])

    # A user enters a new brood once, in the older release's dataset.
    uses = ["counts", "older"] if (older["origin"] != "source").any() else ["counts"]
    counts = overlaid(newer, older, ["stock", "brood_year"]).fillna({"flagged": 0})
    counts = counts.astype({"flagged": int})
    chosen = Selection(counts, "stock", "brood_year")
    if settings["drop_flagged"]:
        chosen.drop(counts["flagged"] == 1, "flagged by the agency")
    series, notices = usable(chosen.rows, "recruits", {}, settings["series"])
    fits, _, more = fit_stocks(series, settings["grid"], settings["test_level"])
    job.notice(*chosen.notices, *notices, *more)
    used = series.merge(counts[["stock", "brood_year", "all_spawners", "flagged"]]).groupby("stock")
    facts = used.agg(last_year=("brood_year", "max"), flagged=("flagged", "sum")).reset_index()
    job.write("all_years", fits.merge(facts), uses=uses)
    job.write("same_years", on_the_documents_years(series), uses=uses)
    shares = series["stock"].map({stock: female_share(years) for stock, years in used})
    job.write("series", series.assign(female_share=shares.astype(float)), uses=uses)

    rows, profiles = [], [pd.DataFrame(columns=["stock", "spawners", "probability"])]
    for stock in fits["stock"][fits["density_dependent"].astype(bool)]:
        years = used.get_group(stock)
        if not (share := female_share(years)) > 0:
            job.notice(f"{stock} gets no benchmarks: all_spawners is blank.")
            continue
        row, profile = assess(years, share, settings, job.rng(f"{job.name}/{stock}"))
        rows.append({"stock": stock} | row)
        profiles.append(profile.assign(stock=stock))
    job.write("benchmarks", pd.DataFrame(rows or {"stock": []}), uses=uses)
    job.write("profiles", pd.concat(profiles).infer_objects(), uses=uses)


if __name__ == "__main__":
    run(main)
