"""The study on all the data: refitted, and started from the latest spawners."""

from salmonref.core.wording import spans
from salmonref.studies.chinook_recovery.counts import joined, latest_start_year, modelled_brood_take
from salmonref.studies.chinook_recovery.experiments import Comparison
from salmonref.studies.chinook_recovery.indicators import STATUS_QUO
from salmonref.studies.chinook_recovery.life_history import OLDEST
from salmonref.studies.chinook_recovery.model import Model
from salmonref.studies.chinook_recovery.production import all_points, fit, starting_spawners
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    settings, data = job.settings, job.read("data")
    points, notices = all_points(data, settings["fit_years"])
    job.notice(*(f"On all the data. {notice}" for notice in notices))
    job.write("parameters", parameters := fit(points, job.settings["stock"]["fsc_break"]))

    others = {f"cowichan_{name}": job.read(name) for name in ("other_years", "recent")}
    counts, notices = joined(data, others)
    job.notice(*notices)
    rate = settings["strategies"][STATUS_QUO]["brood_take_rate"]
    brood = modelled_brood_take(counts, rate, settings["stock"]["max_brood"])
    counts = counts.assign(
        brood_take=brood, brood_modelled=brood.notna() & counts["brood_take"].isna()
    )
    job.write("counts", counts.reset_index())

    asked, thesis = settings["last_observed_year"], job.read("thesis_start")["brood_year"].max()
    last = asked if asked > thesis else latest_start_year(counts)
    if later := spans(counts["natural_spawners"].loc[last + 1 :].dropna().index):
        why = "see last_observed_year" if asked > thesis else f"it needs {OLDEST} years in a row"
        job.notice(f"WARNING: The projection on all the data leaves out {later}: {why}.")
    start = starting_spawners(counts.rename_axis("brood_year").reset_index(), last, OLDEST)
    job.write(
        "start", start.assign(brood_modelled=start["brood_year"].map(counts["brood_modelled"]))
    )

    model = Model.from_settings(parameters, start, settings, job.rng("chinook_recovery"))
    comparison = Comparison(settings["strategies"], settings["regimes"], settings["interval_ties"])
    job.write("indicators", comparison.run(model))


if __name__ == "__main__":
    run(main)
