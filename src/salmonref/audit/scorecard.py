"""Setting rebuilt values beside printed ones, by one rule."""

import csv
import math
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from salmonref.audit.graph import Facts, Graph
from salmonref.errors import SalmonrefError
from salmonref.schemas import read_yaml

PUBLISHED = Path("raw_data/published")
COLUMNS = ["study", "exhibit", "row", "column", "published", "rebuilt", "evidence", "verdict"]
COLUMNS += ["reason", "tolerance", "id"]
VERDICTS = ("match", "differs", "restated", "untested")
RELATIVE = 0.03
STANDARD_ERRORS = 3
UNREADABLE = "unreadable"


def read_documents(root: Path) -> dict[str, Facts]:
    """Each study's citation, reasons for differences, and errata."""
    return {path.stem: read_yaml(path) for path in sorted((root / PUBLISHED).glob("*.yaml"))}


def tolerance(printed: str, error: float = 0.0) -> float:
    """The larger of 3% and one unit of the last printed digit, plus three standard errors."""
    number = Decimal(printed)
    if not number.is_finite():
        return 0.0
    last_digit = 10.0 ** int(number.as_tuple().exponent)
    return max(RELATIVE * abs(float(number)), last_digit) + STANDARD_ERRORS * error


def judge(printed: str, value: Facts | None) -> tuple[str, str]:
    """The verdict on one cell, and why where the verdict alone does not say."""
    if printed == UNREADABLE:
        return "untested", "The printed value cannot be read."
    if value is None or value["value"] is None:
        return "untested", "Nothing was rebuilt."
    if value["evidence"] == "simulated":
        return "untested", "The rebuilt value rests on simulated data."
    if value["role"] == "circular":
        return "untested", "An input was inferred from this very cell."
    if value["role"] == "restated":
        return "restated", "An input, shown again."
    gap, allowed = abs(value["value"] - float(printed)), tolerance(printed, value["error"])
    # isclose only absorbs binary rounding, as in 0.36 - 0.35 > 0.01.
    within = value["value"] == float(printed) or gap <= allowed or math.isclose(gap, allowed)
    return ("match" if within else "differs"), ""


def printed_cells(path: Path) -> Iterator[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        reader = csv.DictReader(file)
        for cell in reader:
            try:
                if cell["published"] != UNREADABLE:
                    Decimal(cell["published"])
                yield {name: cell[name] for name in ("exhibit", "row", "column", "published")}
            except (InvalidOperation, KeyError, TypeError):
                raise SalmonrefError(
                    f"{path}, row {reader.line_num}: give exhibit, row, column and published, the "
                    f"last as printed but without thousands separators, or as {UNREADABLE}."
                ) from None


def _known_reason(document: Facts, place: str, verdict: str) -> str:
    for entry in document.get("reasons", []):
        applies = entry.get("verdict", "differs") == verdict
        if applies and any(fnmatchcase(place, pattern) for pattern in entry["cells"]):
            return entry["reason"].strip()
    return ""


def _why_it_differs(known: str, value: Facts, graph: Graph) -> str:
    own = [d["id"] for d in graph.datasets(value["inputs"]) if d["source"] == "local"]
    if own:
        others = f" With the project's data: {known}" if known else ""
        return f"It uses your own {', '.join(own)}, which need not agree with print.{others}"
    return known or "The cause is unknown."


def score(root: Path, values: dict[str, Facts], graph: Graph) -> list[dict[str, Any]]:
    """A row for every printed value of every study."""
    rows = []
    for study, document in read_documents(root).items():
        for cell in printed_cells(root / PUBLISHED / f"{study}.csv"):
            place = f"{cell['exhibit']}/{cell['row']}/{cell['column']}"
            id = f"{study}/{cell['row'] if cell['exhibit'] == 'text' else place}"
            value = values.get(id)
            verdict, reason = judge(cell["published"], value)
            known = _known_reason(document, place, verdict)
            row: Facts = {"study": study, **cell, "id": id, "verdict": verdict}
            row["reason"] = reason if value and value["value"] is not None else known or reason
            if value:
                row |= {"rebuilt": value["value"], "evidence": value["evidence"]}
                if verdict in ("match", "differs"):
                    row["tolerance"] = tolerance(cell["published"], value["error"])
                if verdict == "differs":
                    row["reason"] = _why_it_differs(known, value, graph)
            rows.append(row)
    return rows
