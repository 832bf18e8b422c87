# Snakemake knows the web report by its front page alone, and the other editions only when they are
# the target. After --delete-all-output, what is left of them would pass for current.

import atexit
import shutil

EDITIONS = ("report", "public", "report.docx", "report.pdf")


def delete_rest_of_report():
    if not Path("results/report/index.html").exists():
        for path in (Path("results", name) for name in EDITIONS):
            shutil.rmtree(path) if path.is_dir() else path.unlink(missing_ok=True)


if "--delete-all-output" in sys.argv and not {"-n", "--dry-run", "--dryrun"} & set(sys.argv):
    atexit.register(delete_rest_of_report)
