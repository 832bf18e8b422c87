"""The editions for paper, under either renderer."""

import re
import shutil
import subprocess

import docx
import pytest

from salmonref.workflow.audit.manifest import open_run
from salmonref.workflow.report.vocabulary import Vocabulary


def test_word_has_numbered_captions_small_tables_and_page_numbers(rendered, toy):
    word = docx.Document(rendered / "results/report.docx")
    table = next(table for table in word.tables if table.cell(0, 1).text == "Fish")
    (row,) = (row for row in table.rows if row.cells[0].text == "Birch")
    name, fish = (cell.paragraphs[0] for cell in row.cells)
    assert (name.text, name.style.name) == ("Birch", "Table Text")
    assert (fish.text, fish.alignment.name) == ("62,016† (31,000)", "RIGHT")
    assert set(toy.awkward) < {cell.text for cell in table.columns[0].cells}
    paragraphs = [paragraph.text for paragraph in word.paragraphs]
    assert any(text.startswith("Table\xa01.2: Mean counts") for text in paragraphs)
    assert any(text.startswith("Ricker, W. E. 1954") for text in paragraphs)
    assert any(
        re.search(r"Full edition, built on \d+ \w+ \d{4} with release \d", t) for t in paragraphs
    )
    assert len(word.inline_shapes) == 4
    assert "PAGE" in word.sections[0].footer._element.xml


def test_the_pdf_resolves_references_and_keeps_names_as_text(rendered, toy):
    pdf = rendered / "results/report.pdf"
    assert pdf.read_bytes().startswith(b"%PDF")
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext on the PATH")
    read = ["pdftotext", "-layout", "-enc", "UTF-8", pdf, "-"]
    text = " ".join(subprocess.run(read, capture_output=True, encoding="utf-8").stdout.split())
    assert "After Ricker (1954), with a whiff of kelp, Equation 1.1 gives Table 1.2." in text
    assert re.search(r"Full edition, built on \d+ \w+ \d{4} with release \d", text)
    assert "Birch 62,016† (31,000)" in text and "looks high" not in text
    assert "Stock and Recruitment" in text
    assert [name for name in toy.awkward if name not in text] == []


def test_paper_marks_untested_cells_and_counts_each_kind_of_evidence(toy):
    run = open_run(toy / "results")
    run.scorecard["toy/table_1/Cedar/fish"]["verdict"] = "untested"
    run.products["toy/table_1"]["values"][0]["evidence"] = "published"
    text = Vocabulary(run, {}, "toy", linked=False).exhibit("table_1")
    assert "| Alder | 41,189 |" in text and "| Cedar | 24,215‡ |" in text
    assert "‡ Could not be tested" in text and "rank" not in text
    run.scorecard["toy/table_1/Alder/fish"]["tolerance"] = "0"
    assert "A rank is judged" in Vocabulary(run, {}, "toy", linked=False).exhibit("table_1")
    assert "6 values [observed]" in text and "1 value [published]" in text
