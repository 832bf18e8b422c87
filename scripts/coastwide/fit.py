"""The fits of one batch of stocks."""

import time

from salmonref.studies.coastwide.fits import assess_batch
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    batch = assess_batch(job.read("rows"), job.settings, job.rng)
    for name, table in batch.tables.items():
        job.write(name, table)
    job.write("facts", {"stocks": batch.facts})
    job.write("short_fits", batch.short_fits)
    job.progress(f"Stocks: {len(batch.facts)}. CPU seconds: {time.process_time():.1f}.")


if __name__ == "__main__":
    run(main)
