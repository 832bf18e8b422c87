"""The production and catch functions, and the simulation's starting state."""

from salmonref.core.wording import spans
from salmonref.studies.chinook_recovery.life_history import OLDEST
from salmonref.studies.chinook_recovery.production import fit, starting_spawners, usable_points
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    data, last = job.read("data"), job.settings["last_observed_year"]
    points, notices = usable_points(data, job.settings["fit_years"])
    job.notice(*notices)
    if later := spans(data.loc[data["brood_year"] > last, "brood_year"]):
        job.notice(f"The simulation does not start from {later}: see last_observed_year.")
    if last > (end := int(data["brood_year"].max())):
        job.notice(
            f"The reproduction starts from {end}, where the thesis's data end. The setting "
            f"last_observed_year, {last}, applies to the study on all the data."
        )
    job.write("points", points)
    job.write("parameters", fit(points, job.settings["fsc_break"]))
    job.write("start", starting_spawners(data, min(last, end), OLDEST))


if __name__ == "__main__":
    run(main)
