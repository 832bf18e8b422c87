"""A user's rows update all the data, and reach the reproduction only as corrections."""

import os
import subprocess
import sys

import pytest
from projects import ROOT
from stewardship import ALDER, BIRCH, COHO, COLUMNS, HEADER, NEW, TYPED, Steward

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.config import load_config
from salmonref.workflow.data.project import current_table
from salmonref.workflow.steps.plan import Planner


@pytest.fixture
def steward(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Steward(tmp_path)


def test_rows_that_are_left_alone_are_still_the_sources(steward):
    steward.describe(**TYPED | {"evidence": "substitute"})
    before, rows = steward.plan(), steward.rows()
    steward.save((BIRCH + ALDER).replace("2.5", "2.50000001").replace("Birch", "BIRCH"))
    assert steward.plan() == before
    assert steward.rows() == rows
    labelled = (ALDER + BIRCH).replace("\n", ",observed\n")
    steward.save(labelled, header=HEADER.replace("\n", ",evidence\n"))
    assert steward.plan() == before


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("counts", NEW + ALDER + BIRCH),
        ("counts", ALDER + "Alder,2020,5,200,2.5\n" + BIRCH),
        ("counts", ALDER + BIRCH.replace(",,", ",350,")),
        ("counts", NEW),
        ("counts", ALDER),
        ("counts_additions", NEW),
        ("counts_additions", "Birch,1991,,350,\n"),
    ],
)
def test_what_the_document_did_not_have_leaves_its_step_alone(steward, name, rows):
    (document, everything, _), source = steward.plan(), steward.rows()
    steward.save(rows, name)
    now = steward.plan()
    assert (now[0], now[2]) == (document, True)
    assert now[1] != everything
    assert steward.document().rows == source


def test_corrections_and_deletions_reach_the_reproduction_and_are_named(steward):
    before = steward.plan()
    edited = ALDER.replace("501", "551").replace("Alder,1994,14,504,2.5\n", "") + BIRCH
    steward.save(edited)
    corrected, document = steward.plan(), steward.document()
    assert (corrected[0] != before[0], corrected[2]) == (True, False)
    assert document.rows["Alder", 1991].cells["smolts"] == 551
    assert document.corrections(steward.datasets().register["counts"]) == (
        "your own rows of counts (Alder 1991 corrected and Alder 1994 deleted)"
    )
    steward.save(NEW + edited)
    steward.save("Alder,2021,5,100,\n", "counts_additions")
    assert steward.plan()[::2] == (corrected[0], True)


def test_declared_units_and_years_decide_what_is_the_documents(steward):
    scope = {"units": ["Alder", "Cedar"], "years": {"Alder": [1985, 1992]}}
    steward.describe(**TYPED, document=scope)
    before = steward.plan()
    assert list(steward.document().rows) == [("Alder", year) for year in (1990, 1991, 1992)]
    steward.save("Alder,1994,99,,\nBirch,1990,9,,\n", "counts_additions")
    assert steward.plan()[::2] == (before[0], True)
    steward.save("Alder,1989,9,400,\n" + NEW, "counts_additions")
    assert set(steward.document().own) == {("Alder", 1989), ("Cedar", 2020)}
    assert not steward.plan()[2]


def test_additions_need_only_what_is_new_and_survive_a_new_release(steward):
    steward.save("alder,2020,30\n", "counts_additions", "stream,brood_year,female_spawners\n")
    steward.source(ALDER.replace("500", "600") + "Alder,2019,1,2,2.5\n")
    rows = steward.rows()
    assert list(rows["Alder", 2020].cells.values()) == ["Alder", 2020, 30, None, 2.5]
    assert (rows["Alder", 1990].cells["smolts"], rows["Alder", 2019].origin) == (600, "source")


@pytest.mark.parametrize(
    ("row", "fault"), [("Cedar,2020,5,200,", "the cell is blank"), ("Alder,2020,5,9,3", "differs")]
)
def test_additions_are_checked_with_the_rows_that_they_join(steward, row, fault):
    steward.save(f"Birch,2020,1,1,\n{row}\n", "counts_additions")
    with pytest.raises(SalmonrefError, match=f"additions.csv, row 3, column length_km: .*{fault}"):
        steward.plan()
    assert not Planner({}, print, retrieve=True).goes_beyond("counts")


def test_an_older_file_keeps_the_sources_values_in_a_column_that_it_lacks(steward):
    columns = COLUMNS | {"smolts": COLUMNS["smolts"] | {"optional": True}}
    steward.describe(**TYPED, columns=columns)
    steward.source(BIRCH)
    before = steward.plan()
    steward.save("Birch,1990,7,1\nBirch,1991,8,1\n", header=HEADER.replace("smolts,", ""))
    assert steward.plan() == before


def test_without_a_source_the_declared_rows_are_the_documents(steward):
    steward.describe(document={"units": ["Birch"], "years": [1980, 1990]})
    before = steward.plan()
    steward.save(NEW)
    assert steward.plan()[::2] == (before[0], True)
    steward.save(NEW + BIRCH)
    assert list(steward.document().rows) == [("Birch", 1990)]


def test_a_stand_in_stays_simulated_and_real_rows_that_replace_it_are_not_mixed_with_it(steward):
    before = steward.plan(COHO)
    table = current_table(steward.folder, COHO, load_config(steward.folder)).table
    steward.save(table.to_csv(index=False), COHO, header="")
    assert steward.plan(COHO) == before
    assert {row.evidence for row in steward.rows(COHO).values()} == {"simulated"}
    steward.save(NEW, COHO)
    assert steward.plan(COHO)[::2] == (before[0], True)
    steward.save(NEW + "Black,1986,100,5000,33\n", COHO)
    assert {k: r.evidence for k, r in steward.document(COHO).rows.items()} == {
        ("Black", 1986): "observed"
    }


def test_planning_imports_pandas_only_for_a_local_file_that_it_has_not_seen(steward):
    code = (
        "import sys; from salmonref.workflow.steps.plan import Planner; "
        "p = Planner({}, print, True); "
        "p.key(p.rows_step('counts', True)); print('pandas' in sys.modules, end='')"
    )

    def imports_pandas():
        path = {"PYTHONPATH": str(ROOT / "src")}
        return subprocess.check_output([sys.executable, "-c", code], env=os.environ | path)

    assert imports_pandas() == b"False"
    steward.save(NEW)
    assert (imports_pandas(), imports_pandas()) == (b"True", b"False")
