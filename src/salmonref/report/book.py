"""Filling the report's templates from results, which gives a Quarto project."""

import re
import shutil
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import jinja2

from salmonref.audit.graph import Facts
from salmonref.audit.run import Run
from salmonref.errors import SalmonrefError
from salmonref.evidence import MEANINGS
from salmonref.exhibits.paths import kind_of
from salmonref.report.checks import typed_numbers
from salmonref.report.markdown import div, escape, pipe_table
from salmonref.report.sections import Sections
from salmonref.report.vocabulary import Plain, Vocabulary, badge

PARTS = {
    "studies": "The documents, rebuilt",
    "further": "Beyond the documents",
    "stocks": "Your stocks",
}
EACH = ".each"
BIBLIOGRAPHY = "references.bib"
QUICK = "This is a quick run, with small sample sizes. Do not quote its numbers."
WORDS = (
    *("number", "value", "has_value", "printed", "verdict", "evidence", "row_names", "setting"),
    *("reference", "exhibit", "n", "v", "has", "rows", "ref"),
)
SECTIONS = ("datasets", "stand_ins", "notices", "comparison", "readings", "tally")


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


def _printable(value: Any) -> Any:
    if isinstance(value, int | float):
        raise SalmonrefError(
            f"The number {value} has no lineage. Print it with number() or setting()."
        )
    return escape(value) if isinstance(value, Plain) else value


def _tidied(text: str) -> str:
    """A percent sign joins its number, ahead of the mark for weak evidence."""
    return re.sub(r"(\]\([^()\s]*\)\{\.n [^{}]*\}|\^[si]\^)%", r"%\1", text.lstrip())


def list_pages(sources: Path, studies: Collection[str] = ()) -> list[Page]:
    """Files are named ORDER-KEY.qmd, so adding one adds a chapter.

    ORDER-KEY.each.qmd gives a page for each of the `studies` whose name starts with "KEY-".
    A chapter on the user's stocks appears only if its study made something, and the first is the
    front page of a report that has no other chapters.
    """
    pages = []
    for part in (*PARTS, "appendices"):
        for path in sorted((sources / part).glob("*.qmd")):
            key = path.stem.partition("-")[2]
            if key.endswith(EACH):
                keys = sorted(s for s in studies if s.startswith(f"{key.removesuffix(EACH)}-"))
            else:
                keys = [key] if part != "stocks" or key in studies else []
            pages += [
                Page(f"{part}/{path.name}", key, part, study=key * (part in PARTS)) for key in keys
            ]
    if pages and pages[0].part == "stocks":
        return [replace(pages[0], key="index", part="front"), *pages[1:]]
    return [Page("index.qmd", "index", "front"), *pages]


class Book:
    """`facts` are further names for the templates. Unlinked books are for Word."""

    def __init__(
        self, sources: Path, run: Run, settings: Facts, linked: bool, **facts: Any
    ) -> None:
        studies = {product["study"] for product in run.products.values()}
        self.sources, self.pages = sources, list_pages(sources, studies)
        self._run, self._settings, self._linked = run, settings, linked
        self._jinja = jinja2.Environment(
            loader=jinja2.FileSystemLoader(sources),
            undefined=jinja2.StrictUndefined,
            finalize=_printable,
            # Jinja's own comment mark opens Quarto's labels.
            comment_start_string="<#",
            comment_end_string="#>",
            keep_trailing_newline=True,
        )
        self._jinja.filters["text"] = escape
        self._jinja.globals |= facts | {"pages": self.pages, "parts": PARTS, "linked": linked}
        self._jinja.globals |= {"meanings": MEANINGS, "badge": badge, "pipe_table": pipe_table}
        # A page may quote those that are filled before it.
        for page in sorted(self.pages, key=lambda p: (not p.study, EACH not in p.template)):
            try:
                self._fill(page)
            except (SalmonrefError, jinja2.TemplateError) as error:
                line = f", line {error.lineno}" if hasattr(error, "lineno") else ""
                raise SalmonrefError(f"{sources / page.template}{line}: {error}") from None
        self.pages[:] = [page for page in self.pages if page.title]

    def _fill(self, page: Page) -> None:
        study = page.study
        if typed := typed_numbers((self.sources / page.template).read_text(encoding="utf-8")):
            raise SalmonrefError(
                f"{', '.join(typed)} typed into the text has no lineage. Use number(), "
                "printed() or setting(), or write a constant of the method as mathematics."
            )
        words = Vocabulary(self._run, self._settings, study, self._linked)
        sections = Sections(words)
        names = {name: getattr(words, name) for name in (*WORDS, "link")}
        names |= {name: getattr(sections, name) for name in SECTIONS} | {"page": page}
        template = self._jinja.get_template(page.template)
        heading, _, body = _tidied(template.render(names)).partition("\n")
        page.title = re.sub(r"^# | +\{[#.][^{}]*\} *$", "", heading)
        if "summary" in template.blocks:
            page.summary = "".join(template.blocks["summary"](template.new_context(names))).strip()
        banner = div(".warning", QUICK) if self._settings["quick"] else ""
        warning = sections.stand_ins() if page.part != "appendices" else ""
        page.text = "\n".join([heading, banner, warning, body])
        made = {id for id, p in self._run.products.items() if p["study"] == study}
        if unplaced := sorted(
            id for id in made - words.placed if kind_of(id.rpartition("/")[2]) != "numbers"
        ):
            raise SalmonrefError(f"It does not show {', '.join(unplaced)}. Add exhibit(...).")

    def write(self, folder: Path) -> None:
        """Lay out the Quarto project."""
        shutil.copytree(self.sources / "assets", folder / "assets", dirs_exist_ok=True)
        if (self.sources / BIBLIOGRAPHY).is_file():
            shutil.copyfile(self.sources / BIBLIOGRAPHY, folder / BIBLIOGRAPHY)
        for page in self.pages:
            (folder / f"{page.key}.qmd").write_text(page.text, encoding="utf-8")
        project = self._jinja.get_template("_quarto.yml").render()
        (folder / "_quarto.yml").write_text(project, encoding="utf-8")
