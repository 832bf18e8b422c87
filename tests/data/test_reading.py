import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from projects import ROOT

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.data import grid
from salmonref.workflow.data.cells import to_number
from salmonref.workflow.data.reading import read_table
from salmonref.workflow.data.register import Register

REGISTER = Register(ROOT)
HEADER = "stream,brood_year,female_spawners,smolts,length_km\n"
CLEAN = HEADER + "Big Beef,1990,1018,18600,16.4\nRivière,1991,12,,2.5\n"


def read(tmp_path, content, id="coho_spawner_smolt"):
    path = tmp_path / "mine.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_table(path, REGISTER[id]).table.reset_index(drop=True)


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", ",\n,,,,\n\n")),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace(".", ",").replace("18600", "18.600"),
        CLEAN.replace("18600", '"18,600"').replace("1018", "1\u202f018"),
        CLEAN.replace("brood_year", " Brood Year ").replace("length_km", "LENGTH (km)"),
        CLEAN.replace("Big Beef", " BIG  beef").replace(",,", ",N/A,"),
        "Smolts by stream, 2024\n\n" + CLEAN,
        HEADER + "".join(reversed(CLEAN.splitlines(keepends=True)[1:])),
    ],
)
def test_files_as_people_save_them_read_like_the_clean_one(tmp_path, content):
    table = read(tmp_path, content)
    assert table.loc[0].tolist() == ["Big Beef", 1990, 1018, 18600, 16.4]
    pd.testing.assert_frame_equal(table, read(tmp_path, CLEAN))


def test_a_workbook_reads_like_the_clean_file(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Counts")
    for row in (
        ["Title"],
        HEADER.strip().split(","),
        ["Big Beef", 1990, 1018, 18600, 16.4],
        ["Rivière", "1991", 12, None, 2.5],
    ):
        sheet.append(row)
    book.save(tmp_path / "book.xlsx")
    pd.testing.assert_frame_equal(
        read(tmp_path, (tmp_path / "book.xlsx").read_bytes()), read(tmp_path, CLEAN)
    )


def test_all_problems_are_reported_at_once_with_row_and_column(tmp_path):
    text = "stream,brood_year,female_spawners,length_km\nA,1990,-1,2\nA,1990,many,2\n"
    text += "A,91,3,5\nA,1,2,3,4\n,1993,1,2"
    with pytest.raises(SalmonrefError) as caught:
        read(tmp_path, text)
    *lines, found, needed, _ = str(caught.value).splitlines()
    assert found == "  Found: stream, brood_year, female_spawners, length_km"
    assert needed == "  Needed: stream, brood_year, female_spawners, smolts, length_km"
    assert [line.split("mine.csv, ")[1].split(":")[0] for line in lines] == [
        "row 1, column smolts",
        "row 2, column female_spawners",
        "row 3, column brood_year",
        "row 3, column female_spawners",
        "row 4, column brood_year",
        "row 4, column length_km",
        "row 5",
        "row 6, column stream",
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (HEADER.replace(",", ";") + "A;1990;5;1,234;2", "ambiguous"),
        (HEADER + 'A,1990,5.5,"12,5",2.5', "for decimals"),
        (HEADER + '"A,1990,5,10,2\nB,1990,5,10,2\n', "quotation mark"),
        (HEADER + "A,1990,5,inf,2", "not a number"),
        (CLEAN.encode() + b"\xe9,1990,5,5,2", "row 4: a byte"),
        (CLEAN.replace("Beef", "\0"), "row 2: a byte"),
        (HEADER, "no rows"),
        ("", "header"),
        (b"PK\x03\x04broken", "xlsx"),
    ],
)
def test_what_cannot_be_read_names_its_cause(tmp_path, content, cause):
    with pytest.raises(SalmonrefError, match=cause):
        read(tmp_path, content)


def test_a_percent_typed_for_a_proportion_is_caught_unless_it_is_marked(tmp_path):
    text = "stream,return_year,total_spawners,exploitation_rate\nA,1990,5,65"
    with pytest.raises(SalmonrefError, match="percent"):
        read(tmp_path, text, "coho_stream_returns")
    assert read(tmp_path, text + "%", "coho_stream_returns")["exploitation_rate"][0] == 0.65


def test_files_past_the_limits_are_refused(tmp_path, monkeypatch):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(grid.MAX_BYTES + 1)
    with pytest.raises(SalmonrefError, match="limit is 50 MB"):
        read_table(tmp_path / "big.csv", REGISTER["coho_fry"])
    monkeypatch.setattr(grid, "MAX_ROWS", 1)
    with pytest.raises(SalmonrefError, match="more than 1 rows"):
        read(tmp_path, CLEAN)


@given(st.floats(-1e12, 1e12))
def test_numbers_survive_either_countrys_separators(value):
    text = f"{value:,.4f}"
    assert (
        to_number(text, ".")
        == to_number(text.translate(str.maketrans(",.", ".,")), ",")
        == round(value, 4)
    )
    assert to_number(repr(value), ".") == value
