"""Copies of results for the report's readers."""

import csv
import re
import shutil
from pathlib import Path

from salmonref.workflow.audit.run import Run
from salmonref.workflow.exhibits.paths import product_files
from salmonref.workflow.report import addresses
from salmonref.workflow.report.public import PublicRun, withheld_files

LISTS = [
    f"results/{name}.csv" for name in ("exhibits", "supplements", "numbers", "scorecard", "claims")
]
FORMULA = re.compile(r"[=@\t\r]|[+-](?!(\d*\.?\d+(e[+-]?\d+)?|inf)$)")


def for_spreadsheets(cell: str) -> str:
    """A leading apostrophe stops a spreadsheet from running text as a formula."""
    return f"'{cell}" if FORMULA.match(cell) else cell


def copy_downloads(run: Run, site: Path) -> None:
    """The run's lists, tidy datasets, tables and figures, less any that the edition withholds."""
    results = [path for path, file in run.graph.files.items() if "dataset" in file or path in LISTS]
    for product in run.products.values():
        results += product_files(product["study"], product["name"])[1:]
    for result in results:
        if result in withheld_files(run) and result not in LISTS:
            continue
        source, target = run.file(result), site / addresses.download(result)
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.suffix != ".csv":
            shutil.copyfile(source, target)
            continue
        # The byte-order mark makes Excel read accents and Greek letters.
        with (
            source.open(encoding="utf-8", newline="") as plain,
            target.open("w", encoding="utf-8-sig", newline="") as safe,
        ):
            names, *rows = csv.reader(plain)
            if isinstance(run, PublicRun) and result in LISTS:
                rows = [[*run.screened_row(row).values()] for row in run.rows(result)]
            csv.writer(safe).writerows(map(for_spreadsheets, row) for row in [names, *rows])
