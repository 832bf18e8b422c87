"""Copies of results for the report's readers."""

import csv
import re
import shutil
from pathlib import Path

from salmonref.audit.run import Run
from salmonref.exhibits.paths import product_files
from salmonref.report import addresses

LISTS = [f"results/{name}.csv" for name in ("exhibits", "supplements", "numbers", "scorecard")]
FORMULA = re.compile(r"[=@\t\r]|[+-](?!(\d*\.?\d+(e[+-]?\d+)?|inf)$)")


def for_spreadsheets(cell: str) -> str:
    """A leading apostrophe stops a spreadsheet from running text as a formula."""
    return f"'{cell}" if FORMULA.match(cell) else cell


def copy_downloads(run: Run, site: Path) -> None:
    results = [*LISTS, *(path for path, file in run.graph.files.items() if "dataset" in file)]
    for product in run.products.values():
        results += product_files(product["study"], product["name"])[1:]
    for result in results:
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
            csv.writer(safe).writerows(map(for_spreadsheets, row) for row in csv.reader(plain))
