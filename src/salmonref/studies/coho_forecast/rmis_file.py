"""The records of an RMIS export, one at a time, so that a coast-wide file takes little memory."""

import csv
import datetime
import re
from collections.abc import Iterator, Sequence
from itertools import islice, takewhile
from operator import itemgetter
from pathlib import Path

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.data.cells import BLANKS
from salmonref.workflow.data.grid import HEADER_WITHIN, check_size, encoding_of, fold
from salmonref.workflow.data.validation import Problem, refuse

MAX_BYTES = 2_000_000_000
# Formats 4.2 and 5.0 renamed the expansion.
RENAMED = {fold("number_cwt_estimated"): fold("estimated_number")}
# Some exports give each date as three fields, such as recovery_date_year.
DATE_PARTS = ("year", "month", "day")


class Export:
    """A file whose header has the field `marker`. Problems gather until `finish`."""

    def __init__(self, path: Path, marker: str) -> None:
        check_size(path, MAX_BYTES)
        self.path = path
        self.problems: list[Problem] = []
        self._header: list[str] = []
        try:
            with path.open("rb") as file:
                start = file.read(200_000)
        except OSError as error:
            raise SalmonrefError(f"{path}: {error.strerror}. Close it, or allow reading.") from None
        self._encoding = encoding_of(start)
        lines = re.split(r"\r\n|\r|\n", start.decode(self._encoding, "replace"))
        for at, line in enumerate(lines[:HEADER_WITHIN], start=1):
            for mark in ",;\t|":
                names = [RENAMED.get(fold(name), fold(name)) for name in line.split(mark)]
                if fold("species") in names and {fold(marker), fold(f"{marker}_year")} & {*names}:
                    self._header, self._header_row, self._mark = names, at, mark
                    return

    def __bool__(self) -> bool:
        return bool(self._header)

    def _parts(self, field: str) -> list[str]:
        """The fields of the file that hold this one."""
        split = fold(field) not in self._header and fold(f"{field}_year") in self._header
        return [f"{field}_{part}" for part in DATE_PARTS] if split else [field]

    def records(self, fields: Sequence[str]) -> Iterator[tuple[int, tuple[str, ...]]]:
        """Each row's number and its `fields`, as text."""
        cure = "this RMIS field is missing, or repeated. Export the query again with all fields"
        parts = [self._parts(name) for name in fields]
        faulty = [name for names in parts for name in names if self._header.count(fold(name)) != 1]
        refuse(str(self.path), (Problem(self._header_row, name, cure) for name in faulty))
        places = [[self._header.index(fold(name)) for name in names] for names in parts]
        pick = itemgetter(*(first for first, *_ in places))
        split_dates = [at for at in places if len(at) > 1]
        width = max(at for at, name in enumerate(self._header) if name) + 1
        with self.path.open(encoding=self._encoding, errors="replace", newline="") as file:
            lines = islice(file, self._header_row, None)
            reader = csv.reader(lines, delimiter=self._mark, skipinitialspace=True)
            at = self._header_row + 1
            try:
                for row in reader:
                    if len(row) >= width and not any(row[width:]):
                        for date in split_dates:
                            row[date[0]] = _joined_date(*(row[place] for place in date))
                        yield at, pick(row)
                    elif any(cell.strip("\x1a\0 ") for cell in row) and row[0][:1] != "#":
                        message = f"it has {len(row)} cells, and the header {width}"
                        self.problems.append(Problem(at, "", f"{message}. Export the query again"))
                    at = self._header_row + reader.line_num + 1
            except csv.Error as error:
                self.problems.append(Problem(at, "", f"{error}. Close or remove the quote"))

    def number(self, at: int, field: str, cell: str) -> float:
        """A count, where a blank is zero."""
        try:
            value = float(text(cell).replace(",", "." if self._mark == ";" else "") or 0)
        except ValueError:
            value = -1
        if 0 <= value < 1e12:
            return value
        self.problems.append(Problem(at, field, f'"{cell[:40]}" is not a count. Correct it'))
        return 0

    def finish(self) -> None:
        """Raise one error that lists the problems, if there are any."""
        refuse(str(self.path), self.problems)


def _joined_date(year: str, month: str, day: str) -> str:
    """YYYYMMDD, as far as its parts are given."""
    given = takewhile(bool, map(code, (year, month, day)))
    return "".join(part.zfill(2) for part in given)


def text(cell: str) -> str:
    """The cell, or nothing where it holds a mark for a missing value."""
    cell = cell.strip()
    return "" if cell.casefold() in BLANKS else cell


def code(cell: str) -> str:
    """A whole-number code, as R and spreadsheets may have rewritten it."""
    return text(cell).removesuffix(".0").lstrip("0")


def tag_code(cell: str) -> str:
    """With any leading zeros that a spreadsheet dropped."""
    cell = text(cell).upper()
    return cell.zfill(max(6, len(cell) + len(cell) % 2)) if cell.isdigit() else cell


def parse_date(cell: str) -> datetime.date | None:
    """None for a date that lacks its day; a ValueError for one that is no date."""
    without_time = re.sub(r"[ T]\d\d?:\d\d.*", "", text(cell))
    digits = without_time.replace("-", "").replace("/", "").removesuffix(".0")
    if re.fullmatch(r"(\d{4}(\d\d)?)?", digits):
        return None
    if not re.fullmatch(r"(19|20|21)\d{6}", digits):
        raise ValueError(cell)
    return datetime.date(int(digits[:4]), int(digits[4:6]), int(digits[6:]))


def statistical_week(day: datetime.date) -> int:
    """Alaska's weeks run from Sunday, and the first ends on the year's first Saturday."""
    new_year = day.replace(month=1, day=1)
    return ((day - new_year).days + new_year.isoweekday() % 7) // 7 + 1
