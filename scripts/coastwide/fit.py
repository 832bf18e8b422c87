"""The fits of one batch of stocks."""

import time

from salmonref.studies.coastwide.fits import assess_batch
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    started = time.process_time()
    batch = assess_batch(job.read("rows"), job.settings, job.rng)
    for name, table in batch.tables.items():
        job.write(name, table)
    job.write("facts", {"stocks": batch.facts})
    job.write("short_fits", batch.short_fits)
    spent = time.process_time() - started
    job.progress(f"Stocks: {len(batch.facts)}. CPU seconds: {spent:.1f}.")


if __name__ == "__main__":
    run(main)
