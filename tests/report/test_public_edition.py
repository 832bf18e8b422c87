"""No row of a file that is not ours to pass on reaches the public edition."""

import re

import pytest

from salmonref.workflow.audit.graph import Graph
from salmonref.workflow.files import sha256
from salmonref.workflow.report.public import closed_sources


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


def test_open_rows_pictures_and_results_stay(toy):
    public = toy / "results/public"
    assert files_with(public, counts_of(toy, "open")) == {
        *("lineage/data-toy_open.html", "downloads/data/toy_open.csv"),
        *("downloads/toy/figure_2.csv", "downloads/toy/figure_2.svg"),
    }
    assert (public / "downloads/toy/figure_1.png").is_file()
    page = (public / "toy.html").read_text("utf-8")
    assert all(words in page for words in ("41,189", "Some runs are large.", "withheld"))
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
