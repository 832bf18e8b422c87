"""Reading stocks from brood tables and run tables.

The workflow reads these files to plan its jobs, so this module stays free of pandas and NumPy.
A fault in a stock's rows is kept with that stock, and does not stop the others.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from salmonref.assessment.headings import AGE, COVARIATE, NEEDED, SPELLINGS, Layout, recognise
from salmonref.core.errors import SalmonrefError
from salmonref.workflow.data.cells import (
    Formula,
    clean,
    decimal_mark,
    is_blank,
    one_spelling,
    to_number,
)
from salmonref.workflow.data.grid import Grid, HeaderError, Rows, data_rows, fold, read_sheets
from salmonref.workflow.evidence import LEVELS, weakest

WORDS = ("stock", "species", "evidence")
YEARS, LARGEST = (1800, 2200), 1e15
# The accounting format of a spreadsheet shows zero as a dash.
DASHES = ("-", "–", "—")
SUMMARY = re.compile(r"(grand )?(totals?|sum|(geo)?mean|average|avg|median|min\w*|max\w*|sd)\b")
UNNAMED_SHEET = re.compile(r"(sheet|feuille?|feuil|tabelle|hoja|data|table|broodtable)?\d*")
# A table of nothing but year and ages still has a header that these find.
AGE_WORDS = [f"{prefix}{age}" for prefix in ("age", "r", "a") for age in range(2, 9)]


@dataclass
class Stock:
    """One stock's rows in our columns, with each one's number in the file."""

    name: str
    path: str
    where: str
    headings: dict[str, str]
    females: bool = False
    pink: bool = False
    evidence: str = LEVELS[0]
    rows: list[dict[str, float | None]] = field(default_factory=list)
    source_rows: list[int] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    @property
    def year(self) -> str:
        return "brood_year" if "brood_year" in self.headings else "year"

    def fault(self, row: int, column: str | None, message: str) -> None:
        place = f", column {self.headings[column]}" if column in self.headings else ""
        self.problems.append(f"{self.where}, row {row}{place}: {message}.")


def _number(cell: Any, name: str, mark: str | None) -> float | None:
    """A cell's value, or a ValueError that says what to type."""
    is_year = name in ("brood_year", "year")
    if clean(cell) in DASHES and (name.startswith(AGE) or name == "catch"):
        return 0.0
    if is_blank(cell):
        if is_year:
            raise ValueError("the year is blank. Fill it in, or delete the row")
        return None
    value = to_number(cell, mark, name.startswith((AGE, COVARIATE)) or name.endswith("_cv"))
    if is_year and (value % 1 or not YEARS[0] <= value <= YEARS[1]):
        raise ValueError(f"{value:g} is not a year. Type all four digits")
    if value < 0 and not name.startswith(COVARIATE):
        raise ValueError(f"{value:g} is negative. Correct it, or leave it blank if unknown")
    if abs(value) > LARGEST:
        raise ValueError(f"{value:g} is impossibly large. Correct it")
    return value


def _data_rows(grid: Grid, layout: Layout, remarks: list[str]) -> tuple[Rows, dict[int, str]]:
    """The rows of data and their faults of width, less notes and totals at the foot."""
    fitting, too_wide = data_rows(grid)
    faults = dict(too_wide)
    rows, skipped, year = [], [], layout.places[layout.year]
    for at, row in sorted([*fitting, *(row for row in grid.rows if row[0] in faults)]):
        if all(is_blank(row[place]) for place in layout.places.values()):
            continue
        note = all(map(is_blank, row[1:])) and any(map(str.isalpha, str(row[0])))
        label = clean(row[year] or row[0]).casefold()
        if note or SUMMARY.match(label):
            skipped.append(str(at))
        else:
            rows.append((at, row))
    if skipped:
        remarks.append(f"these rows are notes or totals, and are not read: {', '.join(skipped)}.")
    return rows, faults


def _add_row(stock: Stock, at: int, row: list[Any], layout: Layout, mark: str | None) -> None:
    values: dict[str, float | None] = {}
    for name, place in layout.places.items():
        word = clean(row[place]).casefold()
        if name == "evidence" and word in LEVELS:
            stock.evidence = weakest([stock.evidence, word])
        elif name == "evidence" and not is_blank(word):
            stock.fault(at, name, f"{word} is not one of {', '.join(LEVELS)}. Correct it")
        elif name == "species":
            stock.pink |= word.startswith(("pink", "pk"))
        elif name in stock.headings and name not in WORDS:
            try:
                value = _number(row[place], name, mark)
                values[name] = value and value * layout.unit(name)
            except ValueError as error:
                stock.fault(at, name, str(error))
    run, spawners = values.get("run"), values.get("spawners")
    if run and spawners and run < 0.99 * spawners:
        stock.fault(at, "run", "the run is less than its spawners. Give catch plus spawners")
    stock.rows.append(values)
    stock.source_rows.append(at)


def _refuse_repeats(stock: Stock) -> None:
    first: dict[float, int] = {}
    for at, row in zip(stock.source_rows, stock.rows, strict=True):
        if (year := row.get(stock.year)) and first.setdefault(year, at) != at:
            cure = "Keep one row a year, or add a column that names each stock"
            stock.fault(at, stock.year, f"{year:.0f} is repeated from row {first[year]}. {cure}")


def _names(rows: Rows, place: int, where: str, remarks: list[str]) -> list[str]:
    for at, row in rows:
        if isinstance(row[place], Formula):
            raise SalmonrefError(f"{where}, row {at}: {row[place].fault}.")
        if is_blank(row[place]):
            raise SalmonrefError(f"{where}, row {at}: the stock's name is blank. Fill it in.")
    names = [clean(row[place]) for _, row in rows]
    standard = one_spelling(names, [])
    remarks += [f'"{name}" is read as "{to}".' for name, to in standard.items() if name != to]
    return [standard[name] for name in names]


def _stocks_of(
    path: Path,
    grid: Grid,
    layout: Layout,
    name: str,
    covariates: Mapping[str, Sequence[str]],
    remarks: list[str],
) -> Iterator[Stock]:
    where = _where(path, grid)
    rows, too_wide = _data_rows(grid, layout, remarks)
    numeric = [place for column, place in layout.places.items() if column not in WORDS]
    mark = decimal_mark((row[place] for _, row in rows for place in numeric), grid.delimiter)
    names = [name] * len(rows)
    if "stock" in layout.places:
        names = _names(rows, layout.places["stock"], where, remarks)
    stocks = {}
    for own, (at, row) in zip(names, rows, strict=True):
        if own not in stocks:
            wanted = [COVARIATE + covariate for covariate in covariates.get(own, [])]
            columns = [c for c in layout.places if c in wanted or not c.startswith(COVARIATE)]
            headings = {column: layout.heading(column) for column in columns}
            stocks[own] = Stock(own, path.as_posix(), where, headings, layout.females)
            for lacking in (c.removeprefix(COVARIATE) for c in wanted if c not in headings):
                cure = f"Add it, or name its heading with --column {lacking}=HEADING"
                stocks[own].fault(grid.header_row, None, f"no column is {lacking}. {cure}")
        if at in too_wide:
            stocks[own].fault(at, None, too_wide[at])
        else:
            _add_row(stocks[own], at, row, layout, mark)
    for stock in stocks.values():
        _refuse_repeats(stock)
        yield stock


def _where(path: Path, grid: Grid) -> str:
    return path.name + (f', sheet "{grid.sheet}"' if grid.sheet else "")


def read_stocks(
    path: Path, columns: Mapping[str, str], covariates: Mapping[str, Sequence[str]]
) -> tuple[list[Stock], list[str]]:
    """The stocks of one file, and what to tell its owner about how it was read.

    `columns` maps our names to headings, and `covariates` lists those of each stock.
    """
    extra = sorted({name for names in covariates.values() for name in names})
    spellings = [word for role, words in SPELLINGS.items() for word in [role, *words.split()]]
    try:
        grids = read_sheets(path, [*spellings, *AGE_WORDS, *columns.values()])
    except HeaderError as error:
        raise HeaderError(f"{str(error).partition('  Needed:')[0]}  {NEEDED}") from None
    layouts, unfit = {}, []
    for title, grid in grids.items():
        place = f"{_where(path, grid)}, row {grid.header_row}"
        try:
            layouts[title] = recognise(grid.header, columns, extra)
        except HeaderError as error:
            unfit.append(f"{place}: {error}")
        except SalmonrefError as error:
            raise SalmonrefError(f"{place}: {error}") from None
    if not layouts:
        raise HeaderError("\n".join(unfit))
    stocks: list[Stock] = []
    notices = [f"This sheet is not read. {' '.join(fault.split())}" for fault in unfit]
    for title, layout in layouts.items():
        grid, remarks = grids[title], [layout.in_words()]
        if grid.encoding == "cp1252":
            remarks.append("it is not UTF-8, so it is read as Windows-1252. Check accented names.")
        unnamed = len(layouts) == 1 and UNNAMED_SHEET.fullmatch(fold(title))
        name = clean(path.stem if unnamed else title)
        stocks += _stocks_of(path, grid, layout, name, covariates, remarks)
        notices += [f"{_where(path, grid)}: {remark}" for remark in remarks]
    if not stocks:
        raise SalmonrefError(f"{path.name} has no rows below its header. Add some.")
    return stocks, notices
