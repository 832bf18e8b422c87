"""Setting rebuilt values beside printed ones, by one rule."""

import csv
import math
from collections.abc import Iterable, Iterator
from decimal import Decimal, InvalidOperation
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.audit.graph import Facts, Graph
from salmonref.workflow.schemas import read_yaml

PUBLISHED = Path("raw_data/published")
COLUMNS = ["study", "exhibit", "row", "column", "published", "rebuilt", "evidence", "verdict"]
COLUMNS += ["reason", "tolerance", "id", "as_run", "cause", "chosen_on", "informative"]
COLUMNS += ["as_run_verdict"]
CAUSES = ("reading", "misprint", "data", "unknown")
VERDICTS = ("match", "differs", "restated", "untested")
RELATIVE = 0.03
STANDARD_ERRORS = 3
UNREADABLE = "unreadable"
# A study names the values that it computes as the document's program ran `as_run/...`.
AS_RUN = "as_run"
MATCHES_AS_RUN = "It matches as the document's program evidently ran."


def read_documents(root: Path) -> dict[str, Facts]:
    """Each study's citation, reasons for differences, and errata."""
    return {path.stem: read_yaml(path) for path in sorted((root / PUBLISHED).glob("*.yaml"))}


def _rounding(printed: str) -> float:
    """Half a unit of the last printed digit."""
    number = Decimal(printed)
    return 0.5 * 10.0 ** int(number.as_tuple().exponent) if number.is_finite() else 0.0


def tolerance(printed: str, error: float = 0.0) -> float:
    """The larger of 3% and half a unit of the last printed digit, plus three standard errors."""
    if math.isinf(float(printed)):
        return 0.0
    return max(RELATIVE * abs(float(printed)), _rounding(printed)) + STANDARD_ERRORS * error


def _allowed(printed: str, value: Facts, exact: bool) -> float:
    if exact:
        return 0.0
    return _rounding(printed) if value["role"] == "restated" else tolerance(printed, value["error"])


def judge(printed: str, value: Facts | None, exact: bool = False) -> tuple[str, str]:
    """The verdict on one cell, and why where the verdict alone does not say.

    Ranks and counts are `exact`. An input that is shown again may differ only by rounding.
    """
    if printed == UNREADABLE:
        return "untested", "The printed value cannot be read."
    if value is None or value["value"] is None:
        return "untested", "Nothing was rebuilt."
    if value["evidence"] == "simulated":
        return "untested", "The rebuilt value rests on simulated data."
    if value["role"] == "circular":
        return "untested", "An input was inferred or read from this very result."
    gap, allowed = abs(value["value"] - float(printed)), _allowed(printed, value, exact)
    # isclose only absorbs binary rounding, as in 0.355 - 0.35 > 0.005.
    equal = math.isclose(value["value"], float(printed))
    if not (equal or gap <= allowed or math.isclose(gap, allowed)):
        return "differs", ""
    return ("restated", "An input, shown again.") if value["role"] == "restated" else ("match", "")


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


def _listed(place: str, patterns: Iterable[str]) -> bool:
    return any(fnmatchcase(place, pattern) for pattern in patterns)


def _first_entry(entries: Iterable[Facts], place: str, verdict: str = "differs") -> Facts:
    """The first of a document's notes that covers this cell."""
    fitting = (entry for entry in entries if entry.get("verdict", "differs") == verdict)
    return next((entry for entry in fitting if _listed(place, entry["cells"])), {})


def _own_rows_behind(value: Facts, graph: Graph) -> str:
    """A sentence on the user's rows among a value's inputs, or nothing."""
    own = [
        dataset["corrections"] or f"your own {dataset['name']}"
        for dataset in graph.datasets(value["inputs"])
        if dataset["own_files"] or dataset["source"] == "local"
    ]
    return f"It uses {' and '.join(own)}, which need not agree with print." if own else ""


def _why_it_differs(known: str, value: Facts, graph: Graph) -> str:
    if own := _own_rows_behind(value, graph):
        return f"{own} With the project's data: {known}" if known else own
    return known or "The cause is unknown."


def _why_uninformative(document: Facts, place: str, row: Facts) -> str:
    if entry := _first_entry(document.get("uninformative", []), place):
        return entry["reason"].strip()
    wide = row["tolerance"] and row["tolerance"] >= abs(float(row["published"])) / 2
    if row["verdict"] == "match" and wide:
        return "The tolerance is at least half of the printed value, so it could hardly fail."
    return ""


def _scored(
    document: Facts,
    place: str,
    printed: str,
    value: Facts | None,
    rerun: Facts | None,
    graph: Graph,
) -> Facts:
    """The verdict on a cell as written and as run, with the cause of any difference."""
    exact, readings = _listed(place, document.get("exact", [])), document.get("readings", [])
    verdict, reason = judge(printed, value, exact)
    note = _first_entry(document.get("reasons", []), place, verdict)
    known = note.get("reason", "").strip()
    row: Facts = {
        "verdict": verdict,
        "reason": reason if value and value["value"] is not None else known or reason,
        "as_run": rerun and rerun["value"],
        "as_run_verdict": rerun and judge(printed, rerun, exact)[0],
        "cause": None,
        "chosen_on": any(_listed(place, reading["chosen_on"]) for reading in readings),
        "informative": False,
    }
    if value:
        row |= {"rebuilt": value["value"], "evidence": value["evidence"]}
        row["reason"] = f"{row['reason']} {_own_rows_behind(value, graph)}".strip()
    if value is None or verdict not in ("match", "differs"):
        return row
    row["tolerance"] = _allowed(printed, value, exact)
    idle = _why_uninformative(document, place, row | {"published": printed})
    row |= {"informative": not idle, "reason": f"{idle} {row['reason']}".strip()}
    if verdict == "differs":
        row["cause"] = note.get("cause", "unknown")
        if row["as_run_verdict"] == "match":
            row["cause"] = "reading"
            known = f"{MATCHES_AS_RUN} {document.get('as_run_caveat', '')}".strip()
        row["reason"] = _why_it_differs(known, value, graph)
    return row


def score(root: Path, values: dict[str, Facts], graph: Graph) -> list[dict[str, Any]]:
    """A row for every printed value of every study."""
    rows = []
    for study, document in read_documents(root).items():
        for cell in printed_cells(root / PUBLISHED / f"{study}.csv"):
            place = f"{cell['exhibit']}/{cell['row']}/{cell['column']}"
            name = cell["row"] if cell["exhibit"] == "text" else place
            value, rerun = values.get(f"{study}/{name}"), values.get(f"{study}/{AS_RUN}/{name}")
            scored = _scored(document, place, cell["published"], value, rerun, graph)
            rows.append({"study": study, **cell, "id": f"{study}/{name}", **scored})
    return rows
