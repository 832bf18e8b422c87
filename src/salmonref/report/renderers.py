"""Turning the Quarto project into pages: with Quarto where there is one, or else with pandoc."""

import json
import re
import shutil
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from string import ascii_uppercase

from salmonref.errors import SalmonrefError
from salmonref.report.book import BIBLIOGRAPHY, PARTS, Book, Page

LABEL = re.compile(r"(?<!\\)\{#((fig|tbl|eq|sec)-[\w-]+)")
KINDS = {"fig": "Figure", "tbl": "Table", "eq": "Equation"}


def _call(command: list[str], folder: Path) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        raise SalmonrefError(f"{Path(command[0]).name} failed:\n{done.stderr[-3000:]}")
    return done.stdout


def _pandoc() -> str:
    import pypandoc

    return pypandoc.get_pandoc_path()


def describe_renderer(quarto: str | None) -> str:
    if quarto:
        return f"Quarto {_call([quarto, '--version'], Path()).strip()}"
    return _call([_pandoc(), "--version"], Path()).splitlines()[0]


def with_quarto(quarto: str, project: Path, to: str) -> Path:
    """Render the book, and return the folder that holds the result."""
    _call([quarto, "render", "--to", to], project)
    return project / "_book"


def _numbers(pages: list[Page]) -> dict[str, str]:
    """Chapters count from 1 and appendices from A, as in Quarto."""
    chapters = [page.key for page in pages if page.study]
    appendices = [page.key for page in pages if page.part == "appendices"]
    numbers = {key: str(at) for at, key in enumerate(chapters, start=1)}
    return numbers | dict(zip(appendices, ascii_uppercase, strict=False))


def _labels(pages: list[Page]) -> dict[str, dict[str, str]]:
    labels, numbers = {}, _numbers(pages)
    for page in pages:
        counts: Counter[str] = Counter()
        chapter = numbers.get(page.key, "")
        for line in page.text.splitlines():
            counts["section"] += line.startswith("## ")
            for label, kind in LABEL.findall(line):
                counts[kind] += 1
                if kind != "sec":
                    name, number = KINDS[kind], f"{chapter}.{counts[kind]}"
                elif line.startswith("# "):
                    name, number = "Chapter" if chapter.isdigit() else "Appendix", chapter
                else:
                    name, number = "Section", f"{chapter}.{counts['section']}"
                labels[label] = {"name": name, "number": number, "page": f"{page.key}.html"}
    return labels


def with_pandoc(book: Book, project: Path, renderer: str) -> Path:
    """Render each page through report/pandoc's template and filter."""
    site, own = project / "_book", (book.sources / "pandoc").resolve()
    shutil.copytree(project / "assets", site / "assets")
    pandoc, labels, numbers = _pandoc(), _labels(book.pages), _numbers(book.pages)
    headings = {"front": "", **PARTS, "appendices": "Appendices"}

    def render(page: Page) -> None:
        menu = [
            {
                "heading": heading,
                "pages": [
                    {
                        "key": p.key,
                        "title": p.title,
                        "number": numbers.get(p.key, ""),
                        "here": p is page,
                    }
                    for p in book.pages
                    if p.part == part
                ],
            }
            for part, heading in headings.items()
            if any(p.part == part for p in book.pages)
        ]
        facts = {"menu": menu, "labels": labels, "chapter": numbers.get(page.key, "")}
        facts |= {"pagetitle": page.title, "renderer": renderer}
        if (project / BIBLIOGRAPHY).is_file():
            facts["bibliography"] = BIBLIOGRAPHY
        (project / f"{page.key}.json").write_text(json.dumps(facts), encoding="utf-8")
        _call(
            [
                *(pandoc, f"{page.key}.qmd", "--from=markdown", "--to=html5", "--mathml"),
                *("--toc", "--toc-depth=2", "--wrap=none", "--fail-if-warnings"),
                *(f"--template={own / 'page.html'}", f"--lua-filter={own / 'quarto.lua'}"),
                *(f"--metadata-file={page.key}.json", f"--output=_book/{page.key}.html"),
            ],
            project,
        )

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(render, book.pages))
    return site
