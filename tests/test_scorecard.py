"""One rule gives every verdict."""

import re
from fnmatch import fnmatchcase

import pytest
import yaml
from projects import MIRROR, ROOT

from salmonref.studies.chinook_recovery import conclusions
from salmonref.studies.coho_harvest import claims as harvest
from salmonref.studies.coho_regional import claims as regional
from salmonref.workflow.audit.graph import Graph
from salmonref.workflow.audit.scorecard import judge, printed_cells, read_documents, score
from salmonref.workflow.exhibits.claims import Claim, judged


@pytest.mark.parametrize(
    ("printed", "value", "changes", "verdict"),
    [
        ("1000", 1029, {}, "match"),
        ("1000", 1031, {}, "differs"),
        ("1000", 1059, {"error": 10}, "match"),
        ("0.1", 0.15, {}, "match"),
        ("0.1", 0.16, {}, "differs"),
        ("0.10", 0.2, {}, "differs"),
        ("inf", float("inf"), {}, "match"),
        ("inf", 1e9, {}, "differs"),
        ("5", 5, {"role": "restated"}, "restated"),
        ("181", 183, {"role": "restated"}, "differs"),
        ("5", 5, {"role": "circular"}, "untested"),
        ("5", 5, {"evidence": "simulated"}, "untested"),
        ("5", None, {}, "untested"),
        ("unreadable", 5, {}, "untested"),
    ],
)
def test_one_rule_gives_every_verdict(printed, value, changes, verdict):
    cell = {"value": value, "error": 0, "role": None, "evidence": "observed"} | changes
    assert judge(printed, cell)[0] == verdict


def scored(folder, cells, **notes):
    """The scorecard of a table whose rows are `name: (printed, as written, as run, controlled)`."""
    published = folder / "raw_data/published"
    published.mkdir(parents=True)
    (published / "s.yaml").write_text(yaml.safe_dump(notes))
    lines = [f"table_1,{row},x,{printed}" for row, (printed, *_) in cells.items()]
    (published / "s.csv").write_text("\n".join(["exhibit,row,column,published", *lines]))
    facts = {"error": 0, "role": None, "evidence": "observed", "inputs": []}
    values = {
        f"s/{prefix}table_1/{row}/x": facts | {"value": value}
        for row, (_, *found) in cells.items()
        for prefix, value in zip(("", "as_run/", "controlled/"), found, strict=False)
    }
    return {row["row"]: row for row in score(folder, values, Graph({}, {}))}


def test_a_difference_has_the_cause_that_was_shown_and_otherwise_none_is_claimed(tmp_path):
    cells = {"chosen": (100, 80, 100), "other": (100, 80, 101), "still": (100, 80, 90)}
    rows = scored(
        tmp_path,
        cells | {"slip": (100, 80), "fine": (100, 100, 100)},
        readings=[{"chosen_on": ["table_1/chosen/*"]}],
        reasons=[
            {"cells": ["*/slip/*"], "reason": "It contradicts Table 2.", "cause": "misprint"},
            {"cells": ["*"], "reason": "A likely story."},
        ],
    )
    assert [(row["cause"], row["chosen_on"]) for row in rows.values()] == [
        ("reading", True),
        ("reading", False),
        ("unknown", False),
        ("misprint", False),
        (None, False),
    ]
    assert (rows["other"]["verdict"], rows["other"]["as_run"]) == ("differs", 101)
    assert (rows["chosen"]["informative"], rows["other"]["informative"]) == (False, True)


def test_a_match_that_needs_printed_results_is_no_reading(tmp_path):
    rows = scored(tmp_path, {"fed": (100, 80, 90, 100), "still": (100, 80, 90, 90)})
    assert [row["cause"] for row in rows.values()] == ["data", "unknown"]


@pytest.mark.parametrize(
    ("ours", "verdicts", "informative"),
    [
        ([1, 2, 3, 4], "match match match match", True),
        ([1, 3, 2, 4], "match match match match", True),
        ([2, 1, 2, 3], "differs differs match match", True),
        ([1, 1, 1, 1], "match match match match", False),
    ],
)
def test_a_rank_is_judged_by_its_order_against_the_rivals_that_both_tell_apart(
    tmp_path, ours, verdicts, informative
):
    cells = dict(zip("abcd", zip([1, 2, 2, 3], ours, strict=True), strict=True))
    rows = scored(tmp_path, cells, ranks=["table_1/*"]).values()
    assert [row["verdict"] for row in rows] == verdicts.split()
    assert {row["informative"] for row in rows} == {informative}


def test_a_reading_that_ties_every_rank_explains_nothing(tmp_path):
    rows = scored(tmp_path, {"a": (1, 2, 1), "b": (2, 1, 1)}, ranks=["table_1/*"])
    assert {row["cause"] for row in rows.values()} == {"unknown"}


def test_counts_are_exact_and_a_cell_that_cannot_fail_is_not_informative(tmp_path):
    rows = scored(
        tmp_path,
        {"count": (40, 41), "zero": ("0.00", 0.001), "repeat": (50, 50), "real": (50, 50)},
        exact=["*/count/*"],
        uninformative=[{"cells": ["*/repeat/*"], "reason": "It repeats Table 2."}],
    )
    assert [(row["verdict"], row["informative"]) for row in rows.values()] == [
        ("differs", True),
        ("match", False),
        ("match", False),
        ("match", True),
    ]


def test_each_cause_and_erratum_names_a_test_that_exists():
    for document in read_documents(ROOT).values():
        caused = [note for note in document.get("reasons", []) if "cause" in note]
        assert {note["cause"] for note in caused} <= {"misprint", "data"}
        for note in [*caused, *document["errata"]]:
            file, _, name = note["test"].partition("::")
            assert f"def {name}(" in (ROOT / file).read_text("utf-8"), note
        assert all(erratum["quote"] and erratum["defence"] for erratum in document["errata"])
        assert all(reading["tried"] for reading in document.get("readings", []))


@pytest.mark.parametrize(
    ("study", "paper", "abstract"),
    [
        ("coho_streams", "bradford_2000", []),
        ("coho_regional", "korman_tompkins_2007", [regional.LOGNORMAL, regional.SUPPORT]),
        ("coho_harvest", "korman_tompkins_2007", [harvest.LITTLE_BENEFIT]),
        ("chinook_recovery", "ogden_2012", [conclusions.BEST_STRATEGIES]),
        ("sockeye_lakes", "bodtker_2007", []),
    ],
)
def test_what_we_quote_against_an_author_is_in_the_document(study, paper, abstract):
    path = MIRROR and MIRROR.parents[1] / f"papers/{paper}.txt"
    if not (path and path.is_file()):
        pytest.skip("needs the documents' text, which is not ours to distribute")

    def letters(text):
        return re.sub(r"</?[a-z]+>|\\[a-z]+|[^a-z0-9]", "", text.lower().replace("²", "2"))

    text = letters(path.read_text("utf-8"))
    for quote in [*abstract, *(slip["quote"] for slip in read_documents(ROOT)[study]["errata"])]:
        assert all(letters(part) in text for part in quote.split("…")), quote


def test_each_pattern_in_a_studys_notes_covers_a_printed_cell():
    for study, document in read_documents(ROOT).items():
        cells = printed_cells(ROOT / f"raw_data/published/{study}.csv")
        places = [f"{cell['exhibit']}/{cell['row']}/{cell['column']}" for cell in cells]
        notes = [*document.get("reasons", []), *document.get("uninformative", [])]
        patterns = [pattern for note in notes for pattern in note["cells"]]
        patterns += [p for reading in document.get("readings", []) for p in reading["chosen_on"]]
        for pattern in [*patterns, *document.get("exact", []), *document.get("ranks", [])]:
            assert any(fnmatchcase(place, pattern) for place in places), (study, pattern)


@pytest.mark.parametrize(
    ("holds", "evidence", "outcome"),
    [(True, "observed", "holds"), (False, "substitute", "fails"), (True, "simulated", "untested")],
)
def test_simulated_data_test_no_conclusion(holds, evidence, outcome):
    assert judged(Claim("Fish return.", holds, "They did."), evidence)["outcome"] == outcome


def test_only_a_failed_conclusion_is_quoted():
    passed, failed = (
        judged(Claim("Fish return.", holds, "We counted.", quote="They come back."), "observed")
        for holds in (True, False)
    )
    assert passed["finding"] == "We counted."
    assert failed["finding"] == "The abstract says: “They come back.” We counted."
