"""The editions for paper, under either renderer."""

import shutil
import subprocess

import docx
import pytest


def test_word_has_numbered_captions_small_tables_and_page_numbers(rendered, toy):
    word = docx.Document(rendered / "results/report.docx")
    table = next(table for table in word.tables if table.cell(0, 1).text == "Fish")
    (row,) = (row for row in table.rows if row.cells[0].text == "Birch")
    name, fish = (cell.paragraphs[0] for cell in row.cells)
    assert (name.text, name.style.name) == ("Birch", "Table Text")
    assert (fish.text, fish.alignment.name) == ("62,016†", "RIGHT")
    assert set(toy.awkward) < {cell.text for cell in table.columns[0].cells}
    paragraphs = [paragraph.text for paragraph in word.paragraphs]
    assert any(text.startswith("Table\xa01.2: Mean counts") for text in paragraphs)
    assert any(text.startswith("Ricker, W. E. 1954") for text in paragraphs)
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
    assert "Stock and Recruitment" in text
    assert [name for name in toy.awkward if name not in text] == []
