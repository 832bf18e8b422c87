"""The run as the public edition may show it: without the rows of files that are not ours to give.

Whatever is downstream of such a file is screened, so a new dataset or exhibit needs no entry here.
"""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePosixPath
from typing import Any

from salmonref.workflow.audit.catalogue import TALLIES, path_of
from salmonref.workflow.audit.graph import Facts, Graph
from salmonref.workflow.audit.run import Run
from salmonref.workflow.report.printed import as_run_id

WITHHELD = "withheld"
# Licences that let anyone pass a file on with its credit. Any further condition closes it.
OPEN_LICENCE = re.compile(
    r"(MIT|Apache-2\.0|BSD-[23]-Clause|CC0(-1\.0)?|CC-BY-[34]\.0|public domain)( \(repository\))?"
)
PROJECT_DATA = ("raw_data/tables/", "raw_data/published/", "raw_data/register")
DOWNLOADS = "raw_data/downloads/"
YEAR = re.compile(r"(18|19|20)\d\d(\.0)?")
NUMBER = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")
# A result with fewer digits than this often equals some row's value by chance.
TELLING_DIGITS = 4


def closed_sources(
    graph: Graph, register: Mapping[str, Facts], allowed: Collection[str]
) -> frozenset[str]:
    """The run's raw files whose rows may not be published. `register` describes the downloads.

    A user's own file counts too unless it is `allowed`, since it may be an edited export.
    """

    def is_open(path: str) -> bool:
        name = PurePosixPath(path).name
        licence = register.get(name, {}).get("licence", "") if path.startswith(DOWNLOADS) else ""
        return (
            name in allowed
            or path.startswith(PROJECT_DATA)
            or bool(OPEN_LICENCE.fullmatch(licence))
        )

    return frozenset(p for step in graph.steps.values() for p in step["sources"] if not is_open(p))


def _digits(number: float) -> str:
    """The first eight digits: the same in fish, thousands or percent, and after a round trip."""
    return f"{abs(number):.7e}".partition("e")[0].replace(".", "").rstrip("0")


@dataclass(frozen=True)
class Measures:
    """The values in some closed rows, by the row's first cell, and the telling digits of them all.

    `other_units` are the streams, stocks and lakes that only other datasets have.
    """

    values: Mapping[str, set[float]]
    digits: frozenset[str]
    other_units: frozenset[str]

    def reveal(self, value: Facts) -> bool:
        """Whether a number is one of these values, or belongs to a series by year."""
        number = value["value"]
        if not isinstance(number, int | float):
            return False
        parts = value["row"].split(" / ")
        yearly = any(map(YEAR.fullmatch, parts)) and self.other_units.isdisjoint(parts)
        if "year" in value["column"] and YEAR.fullmatch(str(number)):
            return False
        restated = value["role"] == "restated" and any(
            number in self.values.get(part, ()) for part in parts
        )
        return yearly or restated or _digits(number) in self.digits

    def struck_from(self, text: str) -> str:
        def screened(found: re.Match[str]) -> str:
            quoted = _digits(float(found[0].replace(",", ""))) in self.digits
            return WITHHELD if quoted and not YEAR.fullmatch(found[0]) else found[0]

        return NUMBER.sub(screened, text)


@dataclass(frozen=True)
class PublicRun(Run):
    """A withheld number reads "withheld", and keeps its value under that key for branching on."""

    closed: frozenset[str]

    @classmethod
    def of(cls, run: Run, closed: frozenset[str]) -> "PublicRun":
        """`run` less the rows of the `closed` raw files, which notices may quote too."""
        screen, steps = cls(run.folder, run.graph, closed), {}
        for name, step in run.graph.steps.items():
            measures = screen._measures(step["outputs"]) if step["notices"] else None
            notices = [measures.struck_from(n) if measures else n for n in step["notices"]]
            steps[name] = step | {"notices": notices}
        return cls(run.folder, Graph(run.graph.files, steps), closed)

    @cached_property
    def _first_hand(self) -> frozenset[str]:
        """The results of the steps that read a closed file."""
        steps = (step for step in self.graph.steps.values() if self.closed & set(step["sources"]))
        return frozenset(path for step in steps for path in step["outputs"])

    @cached_property
    def withheld(self) -> frozenset[str]:
        """The results that rest on closed rows. A PNG only pictures them, so it stays."""
        found: set[str] = set()
        for path in self.graph.upstream(self.graph.files):
            if path in self._first_hand or not found.isdisjoint(self.graph.files[path]["inputs"]):
                found.add(path)
        return frozenset(path for path in found if not path.endswith(".png"))

    @cached_property
    def _known(self) -> dict[frozenset[str], Measures]:
        return {}

    @cached_property
    def _open_units(self) -> frozenset[str]:
        """The names in the datasets that rest on no closed file."""
        datasets = (
            d for d in self.graph.datasets(self.graph.files) if d["path"] not in self.withheld
        )
        return frozenset(name for d in datasets for name in self.grouped_rows(d) if name)

    def _measures(self, paths: Iterable[str]) -> Measures | None:
        """The closed values behind `paths`, or None where they rest on no closed file."""
        tables = self._first_hand.intersection(self.graph.upstream(paths))
        if tables and tables not in self._known:
            values: dict[str, set[float]] = {}
            for table in tables:
                for row in self.rows(table) if table.endswith(".csv") else []:
                    values.setdefault(next(iter(row.values())), set()).update(
                        abs(float(cell))
                        for column, cell in row.items()
                        if "year" not in column and re.fullmatch(r"-?\d+\.?\d*(e-?\d+)?", cell)
                    )
            every = map(_digits, set().union(*values.values()))
            digits = frozenset(found for found in every if len(found) >= TELLING_DIGITS)
            self._known[tables] = Measures(values, digits, self._open_units.difference(values))
        return self._known.get(tables)

    @cached_property
    def products(self) -> dict[str, Facts]:
        whole = Run(self.folder, self.graph).products
        return {id: self._screened_product(product) for id, product in whole.items()}

    def _screened_product(self, product: Facts) -> Facts:
        measures = self._measures([path_of(product)])
        if not measures or product["study"] == TALLIES[0]:
            return product

        def struck(part: Any, key: str = "") -> Any:
            if isinstance(part, dict):
                return {name: struck(inner, name) for name, inner in part.items()}
            if isinstance(part, list):
                return [struck(inner, key) for inner in part]
            prose = isinstance(part, str) and key not in ("id", "row", "column", "inputs")
            return measures.struck_from(part) if prose else part

        values, hidden = [], {"value": WITHHELD, "text": WITHHELD, "error": 0.0}
        for value in product["values"]:
            closed = not self.withheld.isdisjoint(value["inputs"])
            if closed and measures.reveal(value):
                values.append(struck(value) | hidden | {WITHHELD: value["value"]})
            else:
                values.append(struck(value) | {k: value[k] for k in ("text",) if k in value})
        words = ("caption", "notes", "alt", "headings", "rows", "claims")
        return product | {k: struck(product[k]) for k in words if k in product} | {"values": values}

    def screened_row(self, row: dict[str, str]) -> dict[str, str]:
        """A row of one of the run's lists, such as numbers.csv, as it may be published."""

        def hides(id: str) -> bool:
            return WITHHELD in self.values.get(id, {})

        row = dict(row)
        if id := row.get("id"):
            row |= {key: "" for key in ("value", "rebuilt", "as_run") if key in row and hides(id)}
            row |= {"as_run": ""} if "as_run" in row and hides(as_run_id(row)) else {}
            row |= {"label": self.values[id]["label"]} if "label" in row else {}
        elif "caption" in row:
            row["caption"] = self.products[f"{row['study']}/{row['exhibit']}"]["caption"]
        elif measures := self._measures(self._first_hand):
            row = {key: measures.struck_from(cell) for key, cell in row.items()}
        return row

    @cached_property
    def scorecard(self) -> dict[str, dict[str, str]]:
        return {row["id"]: self.screened_row(row) for row in self.rows("results/scorecard.csv")}

    def grouped_rows(self, dataset: Facts) -> dict[str, list[tuple[int, list[str]]]]:
        """Of a closed dataset, only the numbers of its rows in the source."""
        groups = super().grouped_rows(dataset)
        if dataset["path"] not in self.withheld:
            return groups
        return {name: [(number, []) for number, _ in rows] for name, rows in groups.items()}


def withheld_files(run: Run) -> frozenset[str]:
    """The results that this edition does not offer for download."""
    return run.withheld if isinstance(run, PublicRun) else frozenset()
