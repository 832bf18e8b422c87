"""Hockey-stick fits and likelihood profiles, of the document's streams or of all."""

from salmonref.studies.coho_streams.fitting import Fitting, fit_streams, usable_series
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    fitting = Fitting(**job.settings["fit"])
    series, notices = usable_series(
        job.read("counts"), fitting, job.settings.get("document_streams")
    )
    job.notice(*notices)
    fits, profiles = fit_streams(series, fitting)
    job.write("series", series)
    job.write("fits", fits)
    job.write("profiles", profiles)


if __name__ == "__main__":
    run(main)
