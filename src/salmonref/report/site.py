"""Building the report aside, checking it, and only then putting it in place."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from salmonref.audit.graph import Facts
from salmonref.audit.run import Run
from salmonref.audit.scorecard import read_documents
from salmonref.errors import SalmonrefError
from salmonref.report.book import PARTS, Book
from salmonref.report.checks import site_faults
from salmonref.report.diagram import diagram
from salmonref.report.downloads import copy_downloads
from salmonref.report.history import carry_forward, changes_text
from salmonref.report.lineage import write_lineage
from salmonref.report.renderers import describe_renderer, with_pandoc, with_quarto

SOURCES = Path("report")
MOST_FAULTS = 30


def _lay_out(run: Run, settings: Facts, project: Path, renderer: str, linked: bool) -> Book:
    shutil.rmtree(project, ignore_errors=True)
    changes = carry_forward(run, run.folder / "report", project)
    book = Book(
        SOURCES,
        run,
        settings,
        linked,
        renderer=renderer,
        documents=read_documents(Path()),
        changes=changes and partial(changes_text, run, changes, linked),
    )
    book.write(project)
    copy_downloads(run, project)
    for page in book.pages:
        if page.part in PARTS:
            picture = project / "downloads" / f"pipeline-{page.key}.svg"
            picture.write_text(diagram(run, page.study), encoding="utf-8")
    return book


def build_site(run: Run, settings: Facts, quarto: str | None) -> None:
    """Write results/report. The last good one stays until the new one has passed its checks."""
    project, final = run.folder / ".building" / "html", run.folder / "report"
    retired = project.with_name("retired")
    if retired.is_dir() and not (final / "lineage").is_dir():  # Killed between the two renames.
        shutil.rmtree(final, ignore_errors=True)
        retired.rename(final)
    renderer = describe_renderer(quarto)
    book = _lay_out(run, settings, project, renderer, linked=True)
    # The lineage pages are written meanwhile, out of Quarto's sight.
    aside = project / ".aside"
    aside.mkdir()
    (project / "lineage").rename(aside / "lineage")
    with ThreadPoolExecutor(1) as pool:
        pages = pool.submit(write_lineage, run, settings, SOURCES, aside, renderer)
        site = (
            with_quarto(quarto, project, "html") if quarto else with_pandoc(book, project, renderer)
        )
        pages.result()
    for folder in (project / "assets", project / "downloads", aside / "lineage"):
        shutil.rmtree(site / folder.name, ignore_errors=True)
        folder.rename(site / folder.name)
    if faults := list(site_faults(site)):
        raise SalmonrefError(
            "\n  ".join([f"The new report, in {site}, has faults:", *faults[:MOST_FAULTS]])
            + "\nMend the templates in report/. The last good report is untouched."
        )
    shutil.rmtree(retired, ignore_errors=True)
    if final.exists():
        final.rename(retired)
    site.rename(final)
    shutil.rmtree(retired, ignore_errors=True)
    shutil.rmtree(project)


def build_word(run: Run, settings: Facts, quarto: str | None) -> bytes:
    from salmonref.report.word import with_page_layout, with_small_tables  # Slow to import.

    if not quarto:
        raise SalmonrefError("The Word report needs Quarto. Install it and put it on the PATH.")
    project = run.folder / ".building" / "word"
    _lay_out(run, settings, project, describe_renderer(quarto), linked=False)
    document = (with_quarto(quarto, project, "docx") / "report.docx").read_bytes()
    shutil.rmtree(project)
    return with_page_layout(with_small_tables(document))
