"""Turning the Quarto project into pages: with Quarto where there is one, or else with pandoc."""

import json
import re
import shutil
import subprocess
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import TypeVar

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.audit.graph import Facts
from salmonref.workflow.report.book import BIBLIOGRAPHY, Book
from salmonref.workflow.report.pages import PARTS, Page, cross_references, page_numbers
from salmonref.workflow.report.shortcut import set_numbers_aside

OLDEST_QUARTO = (1, 7)
SECONDS_TO_ANSWER, SECONDS_TO_RENDER = 60, 3600
# Pandoc otherwise spends a quarter of its time collecting garbage.
FEWER_COLLECTIONS = ("+RTS", "-A32m", "-RTS")
Made = TypeVar("Made")


class RenderingError(SalmonrefError):
    """A failure that another renderer might not share."""


def _call(command: list[str], folder: Path, seconds: float = SECONDS_TO_RENDER) -> str:
    name = Path(command[0]).name
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=seconds,
        )
    except OSError as error:
        raise RenderingError(f"{name} could not be started: {error.strerror}.") from None
    except subprocess.TimeoutExpired:
        raise RenderingError(f"{name} did not finish within {seconds:g} seconds.") from None
    if done.returncode:
        said = re.sub(r"\x1b\[[\d;]*m", "", done.stderr)
        raise RenderingError(f"{name} failed:\n{said[-3000:]}")
    return done.stdout


def call_pandoc(arguments: list[str], folder: Path) -> str:
    """Run the pandoc that is installed with the package, and return what it prints."""
    import pypandoc

    return _call([pypandoc.get_pandoc_path(), *FEWER_COLLECTIONS, *arguments], folder)


def describe_renderer(quarto: str | None) -> str:
    """The name and version of this Quarto, or of pandoc for None."""
    if quarto:
        return f"Quarto {_call([quarto, '--version'], Path(), SECONDS_TO_ANSWER).strip()}"
    return call_pandoc(["--version"], Path()).splitlines()[0]


def with_fallback(
    build: Callable[[str | None], Made],
    quarto: str | None,
    settings: Facts,
    notify: Callable[[str], None],
) -> Made:
    """`build(quarto)`. Under `renderer: auto`, one that is too old or fails gives way to pandoc."""
    if not quarto or settings["renderer"] != "auto":
        return build(quarto)
    try:
        found = describe_renderer(quarto)
        if tuple(map(int, re.findall(r"\d+", found)[:2])) >= OLDEST_QUARTO:
            return build(quarto)
        why = f"{found} is older than {'.'.join(map(str, OLDEST_QUARTO))}"
    except RenderingError as error:
        print(error)
        why = "Quarto failed (its words are in this step's log)"
    # If pandoc fails too, the fault is the templates', and its error is the one to read.
    made = build(None)
    notify(
        f"WARNING: {why}, so pandoc rendered the report. Update Quarto, or set renderer: pandoc."
    )
    return made


def with_quarto(quarto: str, project: Path, to: str) -> Path:
    """Render the book, and return the folder that holds the result."""
    _call([quarto, "render", "--to", to], project)
    if not (project / "_book").is_dir():
        raise RenderingError(f"{Path(quarto).name} wrote nothing.")
    return project / "_book"


def book_metadata(book: Book) -> Facts:
    """What report/pandoc/quarto.lua needs to know of the whole book."""
    facts: Facts = {"labels": cross_references(book.pages)}
    if cited := book.cited_works():
        facts |= {"bibliography": BIBLIOGRAPHY, "nocite": ", ".join(f"@{key}" for key in cited)}
        lists = [f"{page.key}.html" for page in book.pages if "{#refs}" in page.text]
        facts |= {"link-citations": bool(lists), "references-page": "".join(lists[:1])}
    return facts


def _menu(pages: list[Page], here: Page) -> list[Facts]:
    numbers, menu = page_numbers(pages), []
    for part, heading in {"front": "", **PARTS, "appendices": "Appendices"}.items():
        if entries := [
            {"key": p.key, "title": p.title, "number": numbers.get(p.key, ""), "here": p is here}
            for p in pages
            if p.part == part
        ]:
            menu.append({"heading": heading, "pages": entries})
    return menu


def with_pandoc(book: Book, project: Path, renderer: str) -> Path:
    """Render each page through report/pandoc's template and filter."""
    site, own = project / "_book", (book.sources / "pandoc").resolve()
    shutil.copytree(project / "assets", site / "assets")
    shared, numbers = book_metadata(book) | {"renderer": renderer}, page_numbers(book.pages)

    def render(page: Page) -> None:
        # Pandoc parses every label that it is given, which adds up over many pages.
        named = set(re.findall(r"[#@]([\w-]+)", page.text))
        facts = shared | {"labels": {k: v for k, v in shared["labels"].items() if k in named}}
        facts |= {"menu": _menu(book.pages, page), "chapter": numbers.get(page.key, "")}
        facts |= {"pagetitle": page.title}
        (project / f"{page.key}.json").write_text(json.dumps(facts), encoding="utf-8")
        text, restore = set_numbers_aside(page.text)
        (project / f"{page.key}.md").write_text(text, encoding="utf-8")
        html = call_pandoc(
            [
                *(f"{page.key}.md", "--from=markdown", "--to=html5", "--mathml"),
                *("--toc", "--toc-depth=2", "--wrap=none", "--fail-if-warnings"),
                *(f"--template={own / 'page.html'}", f"--lua-filter={own / 'quarto.lua'}"),
                f"--metadata-file={page.key}.json",
            ],
            project,
        )
        (site / f"{page.key}.html").write_text(restore(html), encoding="utf-8")

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(render, book.pages))
    return site
