"""Finding the table in a file, however it was saved."""

import codecs
import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import Any

from salmonref.core.errors import SalmonrefError
from salmonref.core.wording import in_words
from salmonref.workflow.data.cells import Formula, clean, is_blank
from salmonref.workflow.data.dataset import MAX_BYTES, MAX_ROWS

Rows = list[tuple[int, list[Any]]]
DELIMITERS = ",;\t| "
HEADER_WITHIN = 50
MAX_COLUMNS = 1000
MOST_LISTED = 20
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class HeaderError(SalmonrefError):
    """A file lacks the columns that are wanted, so it may be of another layout."""


@dataclass(frozen=True)
class Grid:
    """The header and the rows below it, numbered as an editor or a spreadsheet shows them."""

    header_row: int
    header: list[str]
    rows: Rows
    delimiter: str | None
    encoding: str | None = None
    sheet: str | None = None
    # The likeliest headings of the workbook's other sheets, by title.
    elsewhere: dict[str, list[Any]] = field(default_factory=dict)


def fold(heading: Any) -> str:
    """A heading without its case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", str(heading)).casefold())


def encoding_of(start: bytes) -> str:
    """The encoding that a file's bytes mark or allow."""
    for mark, encoding in MARKS:
        if start.startswith(mark):
            return encoding
    if start[:40].count(0) > 10:
        return "utf-16-le" if start[1:200:2].count(0) > start[:200:2].count(0) else "utf-16-be"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def check_size(path: Path, limit: int = MAX_BYTES) -> None:
    if not path.is_file():
        raise SalmonrefError(f"{path}: no such file. Check its name and folder.")
    if (size := path.stat().st_size) > limit:
        raise SalmonrefError(
            f"{path} is {size / 1e6:,.0f} MB; the limit is {limit / 1e6:,.0f} MB. "
            "Keep only the rows and columns that the dataset needs."
        )


def read_grid(path: Path, wanted: Sequence[str]) -> Grid:
    """The table whose header shares the most names with `wanted`."""
    first, *others = grids = read_sheets(path, wanted, None).values()
    if others:
        titles = in_words(f'"{grid.sheet}"' for grid in grids)
        found = {fold(heading) for heading in first.header}
        if lacking := [name for name in wanted if fold(name) not in found]:
            raise HeaderError(
                f"{path}: the sheets {titles} fit equally well, and the first lacks "
                f"{in_words(lacking)}. Gather the rows on one sheet."
                + found_and_needed({grid.sheet or "": grid.header for grid in grids}, wanted)
            )
        raise SalmonrefError(
            f"{path}: the sheets {titles} all have the columns. Gather the rows on one sheet, or "
            "keep only the one that is meant."
        )
    return first


def read_sheets(path: Path, wanted: Sequence[str], least: int | None = 2) -> dict[str, Grid]:
    """By title, the sheets whose headers have at `least` so many of the `wanted` names.

    With None, or where no sheet has so many, they are those with the most. A text file is one
    sheet, with an empty title.
    """
    check_size(path)
    try:
        content = path.read_bytes()
    except OSError as error:
        raise SalmonrefError(f"{path}: {error.strerror}. Close it, or allow reading.") from None
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise SalmonrefError(f"{path} is an old or locked Excel file. Save it as .xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        return _from_workbook(path, content, wanted, least)
    return {"": _from_text(path, content, wanted)}


def data_rows(grid: Grid) -> tuple[Rows, list[tuple[int, str]]]:
    """Rows as wide as the header, less comments and repeats of it, and the faults of wider ones."""
    width = max(at for at, heading in enumerate(grid.header) if heading) + 1
    header = [fold(heading) for heading in grid.header[:width]]
    rows, too_wide = [], []
    for at, row in grid.rows:
        comment = str(row[0]).startswith("#") and all(map(is_blank, row[1:]))
        if comment or (fold(row[0]) == header[0] and list(map(fold, row[:width])) == header):
            continue
        if any(clean(cell) for cell in row[width:]):
            message = f"it has more cells than the header's {width}. Quote any cell that holds "
            too_wide.append((at, message + "the separator, or name the extra column"))
        else:
            rows.append((at, [*row, *[""] * (width - len(row))]))
    return rows, too_wide


def _best_header(rows: Iterable[tuple[int, list[Any]]], names: set[str]) -> tuple[int, int]:
    """How many wanted names the best of the first rows has, and its number."""
    scores = [(len(names & set(map(fold, row))), -at) for at, row in islice(rows, HEADER_WITHIN)]
    score, at = max(scores, default=(0, 0))
    return score, -at


def _below(
    path: Path, rows: Iterable[tuple[int, list[Any]]], header_row: int
) -> tuple[list[str], Rows]:
    header: list[str] = []
    body: Rows = []
    for at, row in rows:
        if at == header_row:
            header = [str(cell).strip() for cell in row]
        elif at > header_row and any(str(cell).strip() for cell in row):
            body.append((at, row))
            if len(body) > MAX_ROWS:
                raise SalmonrefError(
                    f"{path} has more than {MAX_ROWS:,} rows, the limit. Keep only those needed."
                )
    return header, body


def _listed(cells: Iterable[Any]) -> str:
    texts = [text[:40] for cell in cells if (text := " ".join(str(cell).split()))]
    return ", ".join(texts[:MOST_LISTED] + ["…"] * (len(texts) > MOST_LISTED)) or "nothing"


def _likeliest_header(rows: Iterable[tuple[int, list[Any]]]) -> list[Any]:
    """The first of the rows with the most cells that hold a letter."""
    first = (row for _, row in islice(rows, HEADER_WITHIN))
    return max(first, key=_words_in, default=[])


def _words_in(row: list[Any]) -> int:
    return sum(any(map(str.isalpha, str(cell))) for cell in row)


def found_and_needed(found: dict[str, list[Any]], wanted: Sequence[str]) -> str:
    """The end of a refusal: the headings that were `found`, by sheet, and those that are needed."""
    seen = [f'on sheet "{title}": ' * bool(title) + _listed(row) for title, row in found.items()]
    return "".join(
        [
            *(f"\n  Found{' ' if '' not in found else ': '}{line}" for line in seen[:MOST_LISTED]),
            f"\n  Needed: {', '.join(wanted)}",
            "\n  Type the needed names over the headings that mean the same, and add any others.",
        ]
    )


def _no_header(path: Path, wanted: Sequence[str], found: dict[str, list[Any]]) -> HeaderError:
    return HeaderError(
        f"{path}: none of its first {HEADER_WITHIN} rows is a header with the columns needed."
        + found_and_needed(found, wanted)
    )


def _split(path: Path, text: str, delimiter: str, strict: bool) -> Iterator[tuple[int, list[str]]]:
    lines = (line.rstrip(" \r\n") + "\n" for line in io.StringIO(text, newline=None))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    at = 1
    try:
        for row in reader:
            if strict and any(cell.count("\n") and cell.count(delimiter) > 2 for cell in row):
                raise csv.Error("a quotation mark swallows the rows after it")
            yield at, row
            at = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise SalmonrefError(f"{path}, row {at}: {error}. Close or remove the quote.") from None


def _refuse_damage(path: Path, content: bytes, text: str, encoding: str) -> None:
    """One stray byte would otherwise garble every accent of a UTF-8 file."""
    mixed = encoding == "cp1252" and not content.decode("utf-8", "ignore").isascii()
    for mark, checked in {"\0": text, "\ufffd": content.decode("utf-8", "replace") * mixed}.items():
        if mark in checked:
            row = checked.count("\n", 0, checked.index(mark)) + 1
            raise SalmonrefError(
                f"{path}, row {row}: a byte there does not fit the file's encoding. Retype that "
                "row, and save the file as UTF-8."
            )


def _from_text(path: Path, content: bytes, wanted: Sequence[str]) -> Grid:
    names = set(map(fold, wanted))
    encoding = encoding_of(content)
    try:
        text = content.decode(encoding).replace("\ufeff", "").rstrip("\x1a\0")
    except UnicodeDecodeError:
        raise SalmonrefError(f"{path} is not text in a known encoding. Save it as UTF-8.") from None
    _refuse_damage(path, content, text, encoding)
    start = text[:200_000]
    found = {mark: _best_header(_split(path, start, mark, False), names) for mark in DELIMITERS}
    delimiter = max(found, key=lambda mark: found[mark][0])
    score, header_row = found[delimiter]
    if not score:
        guesses = (_likeliest_header(_split(path, start, m, False)) for m in DELIMITERS.strip(" "))
        raise _no_header(path, wanted, {"": max(guesses, key=_words_in)})
    header, rows = _below(path, _split(path, text, delimiter, True), header_row)
    return Grid(header_row, header, rows, delimiter, encoding)


def _sheet_rows(sheet: Any) -> Iterator[tuple[int, list[Any]]]:
    sheet.reset_dimensions()  # Some programs store a wrong size, which would hide rows.
    for at, row in enumerate(sheet.iter_rows(values_only=True), start=1):
        yield at, ["" if cell is None else cell for cell in row[:MAX_COLUMNS]]


def _with_formulas(values: Any, formulas: Any) -> Iterator[tuple[int, list[Any]]]:
    """A sheet's rows, with each formula that has no stored value as its text."""
    values.reset_dimensions()
    for stored, (at, typed) in zip(values.iter_rows(), _sheet_rows(formulas), strict=True):
        row = []
        for cell, text in zip(stored, typed, strict=False):
            # A formula whose result is empty text is stored as such, and is a true blank.
            unsaved = cell.value is None and cell.data_type == "n" and text != ""
            formula = Formula(getattr(text, "text", text)) if unsaved else ""
            row.append(formula if cell.value is None else cell.value)
        yield at, row


def _from_workbook(
    path: Path, content: bytes, wanted: Sequence[str], least: int | None
) -> dict[str, Grid]:
    import openpyxl

    try:
        parts = zipfile.ZipFile(io.BytesIO(content)).infolist()
        if sum(part.file_size for part in parts) > 2 * MAX_BYTES:
            raise SalmonrefError(f"{path} unpacks past the size limit. Save the table as CSV.")
        book, typed = (
            openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=stored)
            for stored in (True, False)
        )
        names = set(map(fold, wanted))
        found = {sheet.title: _best_header(_sheet_rows(sheet), names) for sheet in book.worksheets}
        best = max(score for score, _ in found.values())
        guesses = {title: _likeliest_header(_sheet_rows(book[title])) for title in found}
        if not best:
            raise _no_header(path, wanted, guesses)
        grids = {}
        for title, (score, header_row) in found.items():
            if score >= min(best, least or best):
                header, rows = _below(path, _with_formulas(book[title], typed[title]), header_row)
                others = {other: row for other, row in guesses.items() if other != title}
                grids[title] = Grid(header_row, header, rows, None, None, title, others)
        return grids
    except (zipfile.BadZipFile, KeyError, OSError, ValueError, SyntaxError):
        raise SalmonrefError(f"{path} is not a whole .xlsx workbook. Save it again.") from None
