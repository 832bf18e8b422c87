"""Text stays text in a spreadsheet, and file names suit Windows."""

import csv

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from salmonref.workflow.files import LONGEST_KEY, short_slug, slug
from salmonref.workflow.spreadsheets import for_spreadsheets, from_spreadsheets, read_rows
from salmonref.workflow.steps import formats

FORMULAS = ["=1+2", "+A1", "-1+2", "@SUM(A1)", "\t=1"]


def test_no_cell_or_heading_of_a_result_is_a_formula_and_all_read_back(tmp_path):
    names = [*FORMULAS, "'=1+2", "'Ksan", "007", "NA"]
    table = pd.DataFrame({"stock": names, "=rate": -0.5, "=code": "01"})
    path = tmp_path / "table.csv"
    record = formats.write(path, table, "observed")
    with path.open(newline="") as file:
        cells = {cell for row in csv.reader(file) for cell in row}
    assert {cell for cell in cells if cell[0] in "=+-@\t"} == {"-0.5"}
    pd.testing.assert_frame_equal(formats.read(path, record), table)
    assert [row["stock"] for row in read_rows(path)] == names


@pytest.mark.parametrize("cell", ["-3", "+1,200", "-4.5%", "-1e-06", "-inf", "-", "Alder", -2.0])
def test_numbers_and_ordinary_text_are_written_as_they_are(cell):
    assert for_spreadsheets(cell) == cell


@given(st.text("'=+-@1a.\n"))
def test_any_text_reads_back(text):
    assert from_spreadsheets(for_spreadsheets(text)) == text


@pytest.mark.parametrize("name", ["con", "nul", "aux", "prn", "com1", "lpt9", "CON"])
def test_no_file_is_named_for_a_windows_device(name):
    assert slug(name) != name.lower()


def test_long_names_get_short_keys_that_differ_and_usual_names_keep_theirs():
    keys = {
        short_slug("Upper Alder Creek above the falls, " * 5 + run) for run in ("early", "late")
    }
    assert len(keys) == 2 and max(map(len, keys)) <= LONGEST_KEY
    assert short_slug("Alder") == "alder_135765"
