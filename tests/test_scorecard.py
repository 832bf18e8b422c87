"""One rule gives every verdict."""

from fnmatch import fnmatchcase

import pytest
import yaml
from projects import ROOT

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
    """The scorecard of a table whose rows are `name: (printed, as written, as run)`."""
    published = folder / "raw_data/published"
    published.mkdir(parents=True)
    (published / "s.yaml").write_text(yaml.safe_dump(notes))
    lines = [f"table_1,{row},x,{printed}" for row, (printed, *_) in cells.items()]
    (published / "s.csv").write_text("\n".join(["exhibit,row,column,published", *lines]))
    facts = {"error": 0, "role": None, "evidence": "observed", "inputs": []}
    values = {
        f"s/{prefix}table_1/{row}/x": facts | {"value": value}
        for row, (_, *found) in cells.items()
        for prefix, value in zip(("", "as_run/"), found, strict=False)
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


def test_ranks_are_exact_and_a_cell_that_cannot_fail_is_not_informative(tmp_path):
    rows = scored(
        tmp_path,
        {"rank": (40, 41), "zero": ("0.00", 0.001), "repeat": (50, 50), "real": (50, 50)},
        exact=["*/rank/*"],
        uninformative=[{"cells": ["*/repeat/*"], "reason": "It repeats Table 2."}],
    )
    assert [(row["verdict"], row["informative"]) for row in rows.values()] == [
        ("differs", True),
        ("match", False),
        ("match", False),
        ("match", True),
    ]


def test_each_cause_that_a_study_claims_names_a_test_that_exists():
    notes = [note for d in read_documents(ROOT).values() for note in d.get("reasons", [])]
    for note in (note for note in notes if "cause" in note):
        assert note["cause"] in ("misprint", "data")
        file, _, name = note["test"].partition("::")
        assert f"def {name}(" in (ROOT / file).read_text("utf-8"), note


def test_each_pattern_in_a_studys_notes_covers_a_printed_cell():
    for study, document in read_documents(ROOT).items():
        cells = printed_cells(ROOT / f"raw_data/published/{study}.csv")
        places = [f"{cell['exhibit']}/{cell['row']}/{cell['column']}" for cell in cells]
        notes = [*document.get("reasons", []), *document.get("uninformative", [])]
        patterns = [pattern for note in notes for pattern in note["cells"]]
        patterns += [p for reading in document.get("readings", []) for p in reading["chosen_on"]]
        for pattern in [*patterns, *document.get("exact", [])]:
            assert any(fnmatchcase(place, pattern) for place in places), (study, pattern)


@pytest.mark.parametrize(
    ("holds", "evidence", "outcome"),
    [(True, "observed", "holds"), (False, "substitute", "fails"), (True, "simulated", "untested")],
)
def test_simulated_data_test_no_conclusion(holds, evidence, outcome):
    assert judged(Claim("Fish return.", holds, "They did."), evidence)["outcome"] == outcome
