"""Which pages a report has, and the shortcut by which pandoc renders their tables."""

import json

import pytest
from projects import ROOT

from salmonref.workflow.report import renderers
from salmonref.workflow.report.markdown import badge, escape, pipe_table
from salmonref.workflow.report.pages import Page, list_pages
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


CELLS = [
    '**[−1,234.5](lineage/a.html#c_1){.n .inferred title="inferred"}**[✗ 1,200]{.printed .differs}',
    f"{badge('observed')} · [Data (CSV)](downloads/a/b.csv)",
    *map(
        escape, ["S_{MSY, new} of the authors' fit", "<b>&amp; $x$ @a *b* [c](d) a|b -- c...", ""]
    ),
]


@pytest.mark.parametrize("needs_pandoc", ["", "'quoted' $x$"])
def test_what_is_set_aside_comes_out_as_pandoc_would_write_it(tmp_path, needs_pandoc):
    table = pipe_table(["A", "B"], [[cell, "1"] for cell in [*CELLS, needs_pandoc]])
    others = ["1. A list", "A term", ": Its meaning", "```\nx\n\nIt's code\n\n```", "One\ntwo"]
    page = "\n\n".join([table, *CELLS[:-1], *others])

    def html(text):
        (tmp_path / "page.md").write_text(text, encoding="utf-8")
        return call_pandoc(["page.md", "--to=html5", "--wrap=none", "--columns=999"], tmp_path)

    text, restore = set_numbers_aside(page)
    assert "lineage" not in text and ("| A |" in text) == bool(needs_pandoc)
    assert restore(html(text)) == html(page)


def test_a_menu_of_many_stocks_lists_those_nearby_and_the_front_page_lists_all():
    stocks = [Page("", f"stock-{at}", "stocks", study=f"stock-{at}") for at in range(200)]
    front, *menus = renderers._menus([Page("", "index", "front"), *stocks])
    assert len(front[1]["pages"]) == 200
    for stock, (_, menu) in zip(stocks, menus, strict=True):
        assert len(menu["pages"]) == renderers.MENU_LENGTH
        assert [entry["key"] for entry in menu["pages"] if entry["here"]] == [stock.key]


def test_every_reference_of_the_bibliography_has_authors_a_title_and_a_year():
    listed = call_pandoc(["report/references.bib", "--to=csljson"], ROOT)
    entries = json.loads(listed)
    assert len(entries) >= 5
    assert [e["id"] for e in entries if not {"author", "title", "issued"} <= e.keys()] == []
