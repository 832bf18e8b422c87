"""No row of a file that is not ours to pass on reaches the public edition."""

import re
import shutil
import zipfile

import leaks
import pandas as pd
import pytest

from salmonref.workflow.audit.graph import Graph
from salmonref.workflow.files import sha256
from salmonref.workflow.report.public import closed_sources
from salmonref.workflow.report.screening import Measures


def files_with(site, counts):
    """The files that hold a count, in fish or thousands, or tripled as in the table of years."""
    forms = (f"{n // 1000}[,.]?{n % 1000:03}" for count in counts for n in (count, 3 * count))
    pattern = re.compile(rf"(?<![\w.])({'|'.join(forms)})(?!\d)".encode())
    # A PNG's bytes are compressed pixels, in which digits turn up only by chance.
    files = (path for path in site.rglob("*") if path.is_file() and path.suffix != ".png")
    return {p.relative_to(site).as_posix() for p in files if pattern.search(p.read_bytes())}


def counts_of(toy, *names):
    return [n for name in names for counts in toy.counts[name].values() for n in counts]


def test_closed_rows_are_all_over_the_report_and_nowhere_in_its_public_edition(rendered, toy):
    closed = counts_of(toy, "closed", "own")
    assert files_with(rendered / "results/report", closed) >= {
        *("index.html", "toy.html", "assets/search-index.js"),
        *("lineage/data-toy_closed.html", "lineage/data-toy_own.html", "lineage/toy.html"),
        *("downloads/data/toy_closed.csv", "downloads/numbers.csv", "downloads/claims.csv"),
        *("downloads/toy/figure_1.csv", "downloads/toy/figure_1.svg"),
    }
    assert files_with(rendered / "results/public", closed) == set()


@pytest.mark.parametrize(
    ("tables", "full", "public"),
    [
        (leaks.site_tables, "report", "public"),
        (leaks.pdf_tables, "report.pdf", "report-public.pdf"),
        (leaks.word_tables, "report.docx", "report-public.docx"),
    ],
)
def test_arithmetic_gives_closed_counts_back_from_the_full_edition_alone(
    rendered, toy, tables, full, public
):
    if tables is leaks.pdf_tables and not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext on the PATH")
    closed = {name: toy.counts["closed"][name] for name in ("Alder", "Birch", "Cedar")}
    ways = {way[0] for _, way, _ in leaks.recovered(tables(rendered / "results" / full), closed)}
    assert ways >= {"ratio", "difference", "percent less"}
    shown = [(name, list(rows)) for name, rows in tables(rendered / "results" / public)]
    assert leaks.recovered(shown, closed) == []
    text = " ".join(row for _, rows in shown for row in rows).replace(",", "")
    assert "Alder" in text and not [n for n in counts_of(toy, "closed", "own") if str(n) in text]


def test_whatever_rests_on_a_closed_file_has_three_digits_or_is_withheld(toy):
    numbers = pd.read_csv(toy / "results/public/downloads/numbers.csv", index_col="id")["value"]
    fits = numbers.filter(like="table_disguised/Alder/").rename(lambda id: id.rpartition("/")[2])
    assert fits.dropna().to_dict() == {"fitted": 44200} and len(fits) == 5
    resting = numbers.filter(regex="^toy/(?!table_mixed/Fir|table_years.*/year)").dropna()
    assert len(resting) > 10 and (resting == resting.map(lambda n: float(f"{n:.3g}"))).all()


def test_the_public_word_file_has_no_vector_figure_of_closed_rows(toy):
    with zipfile.ZipFile(toy / "results/report-public.docx") as word:
        assert {name[-4:] for name in word.namelist() if "media/" in name} == {".png"}


@pytest.mark.parametrize(
    ("text", "screened"),
    [
        ("From 38,417 to 12,345 in 1993–2004", "From withheld to ≈12,300 in 1993–2004"),
        ("38.417 thousand, 0.012345 and 99.96%", "withheld thousand, ≈0.0123 and ≈100%"),
        ("Tag 082433 in row 13335: 5,200, 0.250", "Tag 082433 in row 13335: 5,200, 0.250"),
        ("The setting of 100,800", "The setting of 100,800"),
    ],
)
def test_prose_loses_closed_values_and_long_numbers_but_not_years_or_names(text, screened):
    measures = Measures({}, frozenset({"38417"}), frozenset(), public=frozenset({"1008"}))
    assert measures.struck_from(text) == screened


def test_open_rows_pictures_and_results_stay(toy):
    public = toy / "results/public"
    assert files_with(public, counts_of(toy, "open")) == {
        *("lineage/data-toy_open.html", "downloads/data/toy_open.csv"),
        *("downloads/toy/figure_2.csv", "downloads/toy/figure_2.svg"),
        # Its rows stay open where they share a dataset with closed ones.
        *("lineage/data-toy_mixed.html", "toy.html", "assets/search-index.js"),
        *("lineage/toy.html", "downloads/numbers.csv"),
    }
    assert (public / "downloads/toy/figure_1.png").is_file()
    page = (public / "toy.html").read_text("utf-8")
    assert all(words in page for words in ("41,200", "17,923", "Some runs are large.", "withheld"))
    assert "withholds the rows of closed.csv, toy_own.csv" in toy.first_output


def test_lineage_gives_the_address_checksum_and_row_numbers_of_what_is_withheld(toy):
    page = (toy / "results/public/lineage/data-toy_closed.html").read_text("utf-8")
    assert 'href="https://example.invalid/closed.csv"' in page
    assert sha256(toy / "raw_data/downloads/closed.csv") in page
    assert "<td>Birch</td><td>4–5</td>" in page


@pytest.mark.parametrize(
    ("path", "licence", "allowed", "closed"),
    [
        ("downloads/a.csv", "Apache-2.0 (repository)", [], False),
        ("downloads/a.csv", "none stated", [], True),
        ("downloads/a.csv", "GPL-3.0 (repository)", [], True),
        ("downloads/a.csv", "MIT; not for redistribution", [], True),
        ("downloads/a.csv", "none stated", ["a.csv"], False),
        ("downloads/unregistered.csv", "MIT", [], True),
        ("local/a.csv", "MIT", [], True),
        ("local/stocks/a.csv", "MIT", ["a.csv"], False),
        ("tables/a.csv", "", [], False),
    ],
)
def test_a_file_is_closed_unless_it_is_known_to_be_open(path, licence, allowed, closed):
    graph = Graph({}, {"tidy": {"sources": {f"raw_data/{path}": ""}}})
    assert bool(closed_sources(graph, {"a.csv": {"licence": licence}}, allowed)) == closed
