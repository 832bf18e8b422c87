from salmonref.workflow.steps.job import run


def main(job):
    counts = job.read("counts")
    job.notice(f"A count of {counts['fish'].max():,.0f} looks high.")
    job.write("means", counts.groupby("stream", sort=False, as_index=False)["fish"].mean())


if __name__ == "__main__":
    run(main)
