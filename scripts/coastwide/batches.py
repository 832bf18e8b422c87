"""The stocks and broods to assess, and a file of rows for each batch."""

from pathlib import Path

from salmonref.core.errors import SalmonrefError
from salmonref.studies.coastwide import batches
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    stocks = batches.chosen_stocks(job.read("stocks"), job.read("broods"), job.settings)
    broods = batches.marked_broods(job.read("broods"), stocks, job.settings)
    job.notice(*batches.notices(broods, stocks, job.settings))
    if not broods["used"].any():
        raise SalmonrefError("No brood is left to fit. Check coastwide.only and set_aside.")
    job.write("stocks", stocks)
    job.write("broods", broods)
    Path(str(job.outputs["rows"])).mkdir(exist_ok=True)
    for batch, rows in batches.in_batches(broods, stocks, job.settings["female_share"]).items():
        job.write("rows", rows, member=f"{batch}.csv")


if __name__ == "__main__":
    run(main)
