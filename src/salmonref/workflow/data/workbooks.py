"""The cells of a workbook: .xlsx, .xlsb, .xls or .ods. Styles are never read."""

import html
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook, PasswordError

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.data.cells import Formula
from salmonref.workflow.data.dataset import MAX_BYTES

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
MAX_COLUMNS = 1000
# A sheet is held as the whole rectangle around its cells.
MAX_CELLS = 20_000_000
CELL = re.compile(r'<(?:\w+:)?c r="([A-Z]+)(\d+)"([^>]*)(?<!/)>(.*?)</(?:\w+:)?c>', re.DOTALL)
FORMULA = re.compile(r"<(?:\w+:)?f\b[^>]*>([^<]*)")
VALUE = re.compile(r"<(?:\w+:)?v>([^<]+)")


def column_index(letters: str) -> int:
    """0 for a spreadsheet's column A, and 26 for AA."""
    return reduce(lambda total, letter: 26 * total + ord(letter) - ord("A") + 1, letters, 0) - 1


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


class Workbook:
    """`titles` lists the worksheets, and `hidden` those of them that a spreadsheet hides."""

    def __init__(self, path: Path, content: bytes) -> None:
        self._path = path
        with self._explaining_damage():
            self._archive = zipfile.ZipFile(io.BytesIO(content)) if content[:2] == b"PK" else None
            parts = self._archive.infolist() if self._archive else []
            if sum(part.file_size for part in parts) > 2 * MAX_BYTES:
                raise SalmonrefError(f"{path} unpacks past the size limit. Save the table as CSV.")
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [s for s in self._book.sheets_metadata if str(s.typ).endswith("WorkSheet")]
        self.titles = [sheet.name for sheet in sheets]
        self.hidden = [sheet.name for sheet in sheets if str(sheet.visible).endswith("Hidden")]

    @contextmanager
    def _explaining_damage(self) -> Iterator[None]:
        try:
            yield
        except PasswordError:
            raise SalmonrefError(f"{self._path} has a password. Save it without one.") from None
        except (
            *(CalamineError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError),
            *(OSError, EOFError, LookupError, ValueError, RuntimeError),
        ):
            raise SalmonrefError(
                f"{self._path} is not a whole workbook. Save it again, as .xlsx or CSV."
            ) from None

    def _markup(self, title: str) -> str:
        """The XML of a sheet of an .xlsx file, and nothing for other kinds."""
        if not self._archive or "xl/workbook.xml" not in self._archive.namelist():
            return ""
        book, links = (
            ElementTree.fromstring(self._archive.read(f"xl/{name}"))
            for name in ("workbook.xml", "_rels/workbook.xml.rels")
        )
        sheet = {entry.get("name"): entry for entry in book.iterfind(".//{*}sheet")}[title]
        ids = [value for name, value in sheet.items() if name.endswith("}id")]
        target = {link.get("Id"): link.attrib["Target"] for link in links}[ids[0]]
        part = target[1:] if target.startswith("/") else f"xl/{target}"
        return self._archive.read(part).decode(errors="replace")

    def _faulty_cells(self, title: str) -> dict[tuple[int, int], str]:
        """Errors, and formulas with no stored result, which calamine would pass off as blanks."""
        faulty: dict[tuple[int, int], str] = {}
        height = width = 0
        for letters, row, attributes, inside in CELL.findall(self._markup(title)):
            column = column_index(letters)
            height, width = max(height, int(row)), max(width, column + 1)
            if 't="e"' in attributes and (error := VALUE.search(inside)):
                faulty[int(row), column] = error[1]
            elif 't="str"' in attributes:  # A result of empty text is a true blank.
                continue
            elif (formula := FORMULA.search(inside)) and not VALUE.search(inside):
                faulty[int(row), column] = Formula("=" + html.unescape(formula[1]))
        if height * width > MAX_CELLS:
            raise SalmonrefError(
                f'{self._path}, sheet "{title}": it has cells as far as row {height:,} and column '
                f"{column_letters(width - 1)}. Copy the table to a new workbook."
            )
        return faulty

    def rows(self, title: str) -> list[tuple[int, list[Any]]]:
        """A sheet's rows with their numbers. Each starts at column A, and a blank is ""."""
        with self._explaining_damage():
            faulty = self._faulty_cells(title)
            stored = self._book.get_sheet_by_name(title).to_python(skip_empty_area=False)
        rows: dict[int, list[Any]] = {
            at: [int(c) if isinstance(c, float) and c.is_integer() else c for c in row]
            for at, row in enumerate(stored, start=1)
        }
        for (at, column), text in faulty.items():
            row = rows.setdefault(at, [])
            row += [""] * (column + 1 - len(row))
            row[column] = text
        return [(at, rows[at][:MAX_COLUMNS]) for at in sorted(rows)]
