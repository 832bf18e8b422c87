"""What `salmonref data check` tells a steward, and what a refusal shows."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from stewardship import ALDER, BIRCH, COHO, HEADER, NEW, Steward

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.data import loading
from salmonref.workflow.data.checking import check_file
from salmonref.workflow.data.review import near_miss

CASES = Path(__file__).parents[1] / "cases"
SOCKEYE = "sockeye_spawner_recruit"
AGENCY = "Creek,Yr,Hens,Out\nAlder,1990,10,500\nAlder,1991,11,501\n"


@pytest.fixture
def steward(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Steward(tmp_path)


def said(text, name="mine.csv", id="counts"):
    Path(name).write_text(text, encoding="utf-8")
    return "\n".join(check_file(Path(), id, Path(name)).notices)


def test_new_changed_and_gone_rows_are_named_with_where_they_would_go(steward):
    notices = said(HEADER + ALDER.replace("501", "551") + NEW)
    for sentence in (
        "1 row new: Cedar 2020",
        "1 row changed: Alder 1991",
        "2 rows gone: Birch 1990–1991",
        "would use your own rows of counts (Alder 1991 corrected)",
        "kept out of its reproduction: Cedar 2020",
        "would still use Birch 1990–1991",
        "female_spawners is taken to mean females",
    ):
        assert sentence in notices
    assert "WARNING" not in notices


def test_a_file_is_compared_with_the_one_that_it_would_replace(steward):
    steward.save(ALDER + BIRCH + NEW)
    assert "your current data: counts has 1 row gone: Cedar 2020" in said(HEADER + ALDER + BIRCH)


def test_names_that_nearly_match_are_queried(steward):
    notices = said(HEADER + (CASES / "typo_rows.csv").read_text(), f"{COHO}_additions.csv", COHO)
    assert "Carnaton is new: did you mean Carnation?" in notices
    assert "Black Creek is new: did you mean Black?" in notices


@pytest.mark.parametrize(
    ("name", "meant"),
    [("Chilko Lake", "Chilko"), ("Chilco", "Chilko"), ("Pitt R.", "Pitt"), ("Site 2", None)],
)
def test_near_misses(name, meant):
    assert near_miss(name, ["Chilko", "Pitt", "Site 1"]) == meant


@pytest.mark.parametrize(
    ("rows", "doubted"),
    [
        (ALDER + "Alder,1995,12,0.5,2.5\n", "smolts of Alder 1995 is 0.5"),
        (ALDER.replace(",50", ",50000"), "smolts of Alder 1990–1994 is about 500,002"),
        (ALDER.replace("2.5", "2500"), "length_km of Alder"),
        (ALDER.replace("Alder", "Fir").replace(",12,", ",12000,"), "female_spawners of Fir 1992"),
        (ALDER + "Alder,1995,3,2000,2.5\n", None),
    ],
)
def test_a_value_far_outside_its_series_is_a_likely_slip_of_unit(steward, rows, doubted):
    warnings = [line for line in said(HEADER + rows).splitlines() if "Check its unit" in line]
    assert [doubted in line for line in warnings] == [True] * bool(doubted)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("other_headers.csv", ["Found: system, broodYr, spawn, rec"]),
        ("metadata_sheet.xlsx", ['Found on sheet "Data": CU, BY, Sp, Rec', "column recruits"]),
        ("sheet_per_stock.xlsx", ['"Alder" and "Birch"', "lacks stock and spawners"]),
    ],
)
def test_a_refusal_shows_the_headings_found_and_those_needed(steward, name, words):
    with pytest.raises(SalmonrefError) as caught:
        check_file(Path(), SOCKEYE, CASES / name)
    for part in [*words, "Needed: stock, brood_year, spawners, recruits", "Type the needed names"]:
        assert part in str(caught.value)


def test_additions_under_other_headings_are_not_taken_as_blanks(steward):
    with pytest.raises(SalmonrefError, match="none of the columns that hold values"):
        said("stream,brood_year,hens\nAlder,2020,3\n", "counts_additions.csv")
    notices = said("stream,brood_year,hens,smolts\nAlder,2020,3,400\n", "counts_additions.csv")
    assert "not used: hens. If one of them is meant as female_spawners" in notices


def test_rows_that_no_study_can_use_are_named(steward):
    rows = "Fir,2020,5,200,3\nBlack,2020,0,200,\n"
    notices = said(HEADER + rows, f"{COHO}_additions.csv", COHO)
    assert "Fir 2020 left out: too few years" in notices
    assert "Black 2020 left out: female_spawners is zero" in notices
    lake = check_file(Path(), "sockeye_lake_surveys", CASES / "lake_no_weight.csv").notices
    assert [notice for notice in lake if "Lac Vert" in notice and "no goal" in notice]


def workbook(formula, stored=""):
    """openpyxl stores no result with a formula, so the one that Excel would store is put in."""
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "Counts"
    for row in (HEADER.strip().split(","), ["Cedar", 2020, 5, formula, 3]):
        book.active.append(row)
    book.save(saved)
    with zipfile.ZipFile(saved) as old, zipfile.ZipFile("book.xlsx", "w") as new:
        for name in old.namelist():
            xml = old.read(name).decode()
            if stored and (start := xml.find('<c r="D2"')) > 0:
                xml = xml[:start] + stored + xml[xml.index("</c>", start) :]
            new.writestr(name, xml)
    return Path("book.xlsx")


def test_a_formula_counts_only_with_its_stored_value(steward):
    with pytest.raises(SalmonrefError, match=r'"Counts", row 2, column smolts: .*=C2\*40 has no'):
        check_file(Path(), "counts", workbook("=C2*40"))
    number = workbook("=C2*40", '<c r="D2"><f>C2*40</f><v>200</v>')
    assert check_file(Path(), "counts", number).table["smolts"].tolist() == [200]
    empty_text = workbook('=""', '<c r="D2" t="str"><f>""</f><v></v>')
    assert check_file(Path(), "counts", empty_text).table["smolts"].isna().all()


@pytest.fixture
def agency(steward, monkeypatch):
    """`counts` from one of the register's files, with another that is optional."""

    def reader(path, more):
        names = {"Creek": "stream", "Yr": "brood_year", "Hens": "female_spawners", "Out": "smolts"}
        raw = pd.concat(map(pd.read_csv, filter(None, [path, more])))
        return raw[list(names)].rename(columns=names).assign(length_km=2.5)

    monkeypatch.setattr(loading, "named_function", lambda name: reader)
    files = {"files": ["bman_coho.csv"], "optional_files": ["fraser_juveniles.csv"]}
    steward.describe(**files, reader="salmonref.a:b", evidence="observed")
    monkeypatch.setattr("salmonref.workflow.data.retrieval._verify", lambda *arguments: None)
    Path("raw_data/downloads/bman_coho.csv").write_text(AGENCY)
    return steward


@pytest.mark.parametrize("name", ["counts", "bman_coho"])
def test_a_newer_copy_of_an_agencys_file_is_read_by_the_datasets_reader(agency, name):
    agency.save("Alder,1992,12,502\n", name, header=AGENCY)
    assert [(row.origin, row.evidence) for row in agency.rows().values()] == [
        ("source", "observed"),
        ("source", "observed"),
        ("added", "substitute"),
    ]
    assert not agency.datasets().register.strays()
    agency.save("", name, header=AGENCY.replace("Out", "Fry"))
    with pytest.raises(SalmonrefError, match=r"not laid out as the registered bman_coho\.csv"):
        agency.rows()


def test_a_dataset_is_read_without_an_optional_file_and_says_so(agency):
    without = agency.datasets().registered("counts")
    assert (len(without.table), "fraser_juveniles.csv" in without.notices[0]) == (2, True)
    Path("raw_data/downloads/fraser_juveniles.csv").write_text(AGENCY.replace("Alder", "Fir"))
    whole = agency.datasets().registered("counts")
    assert (len(whole.table), whole.notices) == (4, [])


def test_additions_that_an_exports_reader_cannot_see_are_named(steward):
    steward.save("123456,Fir,2024\n", "cwt_tag_codes_additions", "tag_code,stock,return_year\n")
    steward.save("Fir,2024,1,3\n", "cwt_recoveries", "stock,year,week,recoveries\n")
    assert steward.datasets().register.strays() == []
    steward.save("2,123456,20240704\n", "cwt_recoveries", "species,tag_code,recovery_date\n")
    (warning,) = steward.datasets().register.strays()
    assert "salmonref data export cwt_tag_codes" in warning
