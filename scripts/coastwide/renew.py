"""Make this run's regional priors the defaults of `salmonref assess`."""

from pathlib import Path

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.files import replacing
from salmonref.workflow.steps.job import Job, run

DEFAULTS = Path("config/defaults/assessment.regions.yaml")


def main(job: Job) -> None:
    if job.settings["only"] or job.evidence("settings") == "simulated":
        raise SalmonrefError(
            f"{DEFAULTS.as_posix()} is left as it was: its priors must come from all the real "
            f"stocks. Unset coastwide.only, or copy {job.inputs['settings']} into the settings "
            "that you give to `salmonref assess`."
        )
    with replacing(DEFAULTS) as scratch:
        scratch.write_bytes(job.read("settings"))
    job.notice(f"Renewed {DEFAULTS.as_posix()}.")


if __name__ == "__main__":
    run(main)
