"""Which pages a report has, and the shortcut by which pandoc renders their tables."""

import json

from projects import ROOT

from salmonref.workflow.report.pages import list_pages
from salmonref.workflow.report.renderers import call_pandoc
from salmonref.workflow.report.shortcut import set_numbers_aside


def keys(folder, templates, studies):
    for name in templates:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).touch()
    return [(page.key, page.study) for page in list_pages(folder, studies)]


def test_one_template_gives_a_page_for_each_stock_and_their_summary_can_open_the_report(tmp_path):
    stocks, made = ["stocks/1-own.qmd", "stocks/2-own.each.qmd"], ["own-b", "own", "own-a"]
    each = [("own-a", "own-a"), ("own-b", "own-b")]
    assert keys(tmp_path, stocks, made) == [("index", "own"), *each]
    chapters = [("index", ""), ("coho", "coho")]
    assert keys(tmp_path, ["studies/1-coho.qmd"], made) == [*chapters, ("own", "own"), *each]
    assert keys(tmp_path, [], ["coho"]) == chapters


def test_numbers_that_are_set_aside_come_out_as_pandoc_would_write_them(tmp_path):
    cell = '**[−1,234.5](lineage/a-b.html#c_1){.n .inferred title="inferred"}**'
    table = f"| A | B |\n|--|--:|\n| x | {cell}[✗ 1,200]{{.printed .differs}} |\n"

    def html(text):
        (tmp_path / "page.md").write_text(text, encoding="utf-8")
        return call_pandoc(["page.md", "--to=html5", "--wrap=none", "--columns=999"], tmp_path)

    text, restore = set_numbers_aside(table)
    assert "lineage" not in text and "printed" not in text
    assert restore(html(text)) == html(table)


def test_every_reference_of_the_bibliography_has_authors_a_title_and_a_year():
    listed = call_pandoc(["report/references.bib", "--to=csljson"], ROOT)
    entries = json.loads(listed)
    assert len(entries) >= 5
    assert [e["id"] for e in entries if not {"author", "title", "issued"} <= e.keys()] == []
