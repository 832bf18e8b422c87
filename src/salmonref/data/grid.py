"""Finding the table in a file, however it was saved."""

import codecs
import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from salmonref.data.dataset import MAX_BYTES, MAX_ROWS
from salmonref.errors import SalmonrefError

Rows = list[tuple[int, list[Any]]]
DELIMITERS = ",;\t| "
HEADER_WITHIN = 50
MAX_COLUMNS = 1000
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@dataclass(frozen=True)
class Grid:
    """The header and the rows below it, numbered as an editor or a spreadsheet shows them."""

    header_row: int
    header: list[str]
    rows: Rows
    delimiter: str | None
    encoding: str | None = None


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
    check_size(path)
    try:
        content = path.read_bytes()
    except OSError as error:
        raise SalmonrefError(f"{path}: {error.strerror}. Close it, or allow reading.") from None
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise SalmonrefError(f"{path} is an old or locked Excel file. Save it as .xlsx or CSV.")
    names = {fold(name) for name in wanted}
    if content.startswith(b"PK\x03\x04"):
        return _from_workbook(path, content, names)
    return _from_text(path, content, names)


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


def _no_header(path: Path) -> SalmonrefError:
    return SalmonrefError(
        f"{path}: none of its first {HEADER_WITHIN} rows is a header with the dataset's columns. "
        "Add one; `salmonref data list` names the columns."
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


def _from_text(path: Path, content: bytes, names: set[str]) -> Grid:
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
        raise _no_header(path)
    header, rows = _below(path, _split(path, text, delimiter, True), header_row)
    return Grid(header_row, header, rows, delimiter, encoding)


def _from_workbook(path: Path, content: bytes, names: set[str]) -> Grid:
    import openpyxl

    def rows(sheet: Any) -> Iterator[tuple[int, list[Any]]]:
        sheet.reset_dimensions()  # Some programs store a wrong size, which would hide rows.
        for at, row in enumerate(sheet.iter_rows(values_only=True), start=1):
            yield at, ["" if cell is None else cell for cell in row[:MAX_COLUMNS]]

    try:
        if (
            sum(f.file_size for f in zipfile.ZipFile(io.BytesIO(content)).infolist())
            > 2 * MAX_BYTES
        ):
            raise SalmonrefError(f"{path} unpacks past the size limit. Save the table as CSV.")
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        found = {sheet.title: _best_header(rows(sheet), names) for sheet in book.worksheets}
        best = max(score for score, _ in found.values())
        titles = [title for title, (score, _) in found.items() if score == best]
        if not best:
            raise _no_header(path)
        if len(titles) > 1:
            raise SalmonrefError(f"{path}: sheets {', '.join(titles)} all fit. Keep only one.")
        header_row = found[titles[0]][1]
        return Grid(header_row, *_below(path, rows(book[titles[0]]), header_row), None)
    except (zipfile.BadZipFile, KeyError, OSError, ValueError, SyntaxError):
        raise SalmonrefError(f"{path} is not a whole .xlsx workbook. Save it again.") from None
