"""The report as its readers meet it: in a browser, under either renderer."""

import shutil

import docx
import pytest

CELL = "coho_streams/table_1/Black/alpha"


def follow_a_number_to_its_rows(report):
    browser = shutil.which("chromium") or shutil.which("google-chrome")
    if not browser:
        pytest.skip("needs Chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=browser).new_page()
        page.goto((report / "coho_streams.html").as_uri())
        cell = page.locator("#tbl-coho-streams-1 tr", has_text="Black").locator("a.n").nth(2)
        text = cell.inner_text()
        cell.click()
        card = page.locator(".card:visible")
        assert CELL in card.inner_text()
        assert f"{float(card.locator('.value').inner_text()):.0f}" == text
        trail = page.locator(".trail:visible").inner_text()
        assert all(
            word in trail for word in ("coho_streams_fit", "min_years", "SHA-256", "stand-in/")
        )
        assert "coho_fry" not in trail.split("Steps, last to first")[0]
        card.get_by_text("Black in coho_spawner_smolt").click()
        page.wait_for_url("**/data-coho_spawner_smolt.html#*")
        assert page.locator("tbody:target tr").count() == 12


def test_two_clicks_lead_from_a_number_to_its_rows(built):
    assert "rendered by pandoc" in (built / "results/report/index.html").read_text("utf-8")
    follow_a_number_to_its_rows(built / "results/report")


@pytest.mark.skipif(not shutil.which("quarto"), reason="needs quarto on the PATH")
def test_quarto_renders_the_same_book(project):
    project.snakemake("all", "word", "--config", "renderer=quarto")
    word = docx.Document(project / "results/report.docx")
    (table,) = (table for table in word.tables if table.cell(0, 1).text == "Length (km)")
    name, length = (cell.paragraphs[0] for cell in table.rows[1].cells[:2])
    assert (name.text, name.style.name, length.alignment.name) == (
        "Big Beef",
        "Table Text",
        "RIGHT",
    )
    assert any(p.text.startswith("Table\xa01.1") for p in word.paragraphs)
    assert "PAGE" in word.sections[0].footer._element.xml
    assert "rendered by Quarto" in (project / "results/report/index.html").read_text("utf-8")
    follow_a_number_to_its_rows(project / "results/report")
