"""The checks that a report must pass."""

from salmonref.workflow.report.checks import site_faults, typed_numbers


def test_a_result_typed_into_a_template_is_found():
    text = (
        'In 2000, eq. 4 gave 0.35, 1,390 and 12%, a 95% interval, $0.5 x$ and {{ n("a", ".2f") }}.'
    )
    assert typed_numbers(text) == ["0.35", "1,390", "12%"]


def test_missing_anchors_and_network_resources_are_faults(tmp_path):
    page = '<p id="here"></p><a href="#here"></a><a href="a.html#gone"></a><img src="https://x.invalid/a">'
    (tmp_path / "a.html").write_text(page)
    assert list(site_faults(tmp_path)) == [
        "a.html: the link a.html#gone leads to no such place",
        "a.html: https://x.invalid/a needs a network",
    ]
