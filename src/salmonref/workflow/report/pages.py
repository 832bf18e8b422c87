"""The report's pages: which there are, and how they and their exhibits are numbered."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from pathlib import Path
from string import ascii_uppercase

PARTS = {
    "studies": "The documents, rebuilt",
    "further": "Beyond the documents",
    "stocks": "Your stocks",
}
EACH = ".each"
LABEL = re.compile(r"(?<!\\)\{#((fig|tbl|eq|sec)-[\w-]+)")
KINDS = {"fig": "Figure", "tbl": "Table", "eq": "Equation"}


@dataclass
class Page:
    """`key` is the page's file name. A chapter's ids are looked up in its `study` first."""

    template: str
    key: str
    part: str
    title: str = ""
    summary: str = ""
    text: str = field(default="", repr=False)
    study: str = ""


def list_pages(sources: Path, studies: Collection[str] = ()) -> list[Page]:
    """Files are named ORDER-KEY.qmd, so adding one adds a chapter.

    ORDER-KEY.each.qmd gives a page for each of the `studies` whose name starts with "KEY-".
    A chapter on the user's stocks appears only if its study made something, and the first is the
    front page of a report that has no other chapters.
    """
    pages = []
    for part in (*PARTS, "appendices"):
        for path in sorted((sources / part).glob("*.qmd")):
            name = path.stem.partition("-")[2]
            if name.endswith(EACH):
                keys = sorted(s for s in studies if s.startswith(f"{name.removesuffix(EACH)}-"))
            else:
                keys = [name] if part != "stocks" or name in studies else []
            template = f"{part}/{path.name}"
            pages += [Page(template, key, part, study=key if part in PARTS else "") for key in keys]
    if pages and pages[0].part == "stocks":
        return [replace(pages[0], key="index", part="front"), *pages[1:]]
    return [Page("index.qmd", "index", "front"), *pages]


def page_numbers(pages: list[Page]) -> dict[str, str]:
    """By key. Chapters count from 1 and appendices from A, as in Quarto."""
    chapters = [p.key for p in pages if p.study and ".unnumbered" not in p.text.partition("\n")[0]]
    appendices = [page.key for page in pages if page.part == "appendices"]
    numbers = {key: str(at) for at, key in enumerate(chapters, start=1)}
    return numbers | dict(zip(appendices, ascii_uppercase, strict=False))


def cross_references(pages: list[Page]) -> dict[str, dict[str, str]]:
    """The name, number and page that Quarto would give to each label."""
    labels, numbers = {}, page_numbers(pages)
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
                    name, number = "Appendix" if chapter.isalpha() else "Chapter", chapter
                else:
                    name, number = "Section", f"{chapter}.{counts['section']}"
                place = {"number": number.lstrip("."), "page": f"{page.key}.html"}
                labels[label] = {"name": name, **place}
    return labels
