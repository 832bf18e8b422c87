"""Copies of results for the report's readers."""

import codecs
import csv
import io
import zipfile
from pathlib import Path

from salmonref.workflow.audit.run import Run
from salmonref.workflow.files import link_or_copy
from salmonref.workflow.report import addresses
from salmonref.workflow.report.public import PublicRun, withheld_files
from salmonref.workflow.spreadsheets import for_spreadsheets

LISTS = [
    f"results/{name}.csv" for name in ("exhibits", "supplements", "numbers", "scorecard", "claims")
]


def _contents(run: Run, result: str) -> bytes:
    """A result as readers get it. The byte-order mark makes Excel read accents in a CSV file."""
    if not result.endswith(".csv"):
        return run.file(result).read_bytes()
    if not (isinstance(run, PublicRun) and result in LISTS and (rows := run.rows(result))):
        return codecs.BOM_UTF8 + run.file(result).read_bytes()
    text, screened = io.StringIO(), [list(run.screened_row(row).values()) for row in rows]
    csv.writer(text).writerows(map(for_spreadsheets, row) for row in [list(rows[0]), *screened])
    return text.getvalue().encode("utf-8-sig")


def copy_downloads(run: Run, site: Path, pictures_only: bool = False) -> None:
    """The run's lists, tidy datasets, tables and figures, less any that the edition withholds."""
    results = [path for path, file in run.graph.files.items() if "dataset" in file or path in LISTS]
    results += [file for product in run.products.values() for file in run.files_of(product)]
    by_address: dict[str, list[str]] = {}
    for result in results:
        if result in LISTS or result not in withheld_files(run):
            by_address.setdefault(addresses.download(result), []).append(result)
    for address, members in by_address.items():
        if pictures_only and address.endswith((".csv", ".zip")):
            continue
        target = site / address
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.suffix == ".zip":
            with zipfile.ZipFile(target, "w") as archive:
                for result in members:
                    # A ZipInfo has a fixed date, so the same results give the same bytes.
                    entry = zipfile.ZipInfo(result.rpartition("/")[2])
                    entry.external_attr = 0o644 << 16
                    archive.writestr(entry, _contents(run, result), zipfile.ZIP_DEFLATED, 1)
        elif target.suffix == ".csv":
            target.write_bytes(_contents(run, members[0]))
        else:
            link_or_copy(run.file(members[0]), target)
