"""One rule gives every verdict."""

import pytest

from salmonref.audit.scorecard import judge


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
