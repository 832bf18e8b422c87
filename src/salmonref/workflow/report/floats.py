"""A table or figure in a page: its caption, printed values, notes, evidence and downloads."""

from collections import Counter
from typing import TYPE_CHECKING

from salmonref.workflow.audit.catalogue import path_of
from salmonref.workflow.audit.graph import Facts
from salmonref.workflow.evidence import MEANINGS
from salmonref.workflow.exhibits.paths import in_document, kind_of
from salmonref.workflow.exhibits.text import shown
from salmonref.workflow.report import addresses
from salmonref.workflow.report.markdown import (
    SMALL_IN_WORD,
    badge,
    div,
    escape,
    image,
    literal,
    pipe_table,
    spoken,
)
from salmonref.workflow.report.printed import MARKS, as_printed, as_run_id, cells_of, decimals
from salmonref.workflow.report.public import withheld_files
from salmonref.workflow.report.screening import rounded_text

if TYPE_CHECKING:
    from salmonref.workflow.report.vocabulary import Vocabulary

CONTROL = """```{=html}
<label class="compare"><input type="checkbox"> Show the printed values</label>
```"""
LEGEND = {
    "match": "the two match",
    "differs": "they differ",
    "restated": "an input, shown again",
    "untested": "untested",
}
PAPER_MARK, UNTESTED_MARK = "†", "‡"


class Float:
    """One exhibit, in the words of the page that shows it."""

    def __init__(self, words: "Vocabulary", product: Facts) -> None:
        self._words, self._run, self._product = words, words.run, product
        self._study, self._name = product["study"], product["name"]
        self._files = self._run.files_of(product)
        self._printed = self._locate(cells_of(self._run, self._study, self._name))

    def _locate(self, cells: list[Facts]) -> dict[tuple[int, int], Facts]:
        """Scorecard rows by their place in our table, which may be a blank cell."""
        rows, columns = {}, {}
        for y, row in enumerate(self._product.get("rows", []) if cells else []):
            for x, cell in enumerate(row):
                if value := self._run.values.get(cell.get("id")):
                    rows[value["row"]], columns[value["column"]] = y, x
        return {
            (rows[cell["row"]], columns[cell["column"]]): cell
            for cell in cells
            if cell["row"] in rows and cell["column"] in columns
        }

    def markdown(self) -> str:
        product = self._product
        if kind_of(self._name) == "table":
            body = self._table()
        else:
            alt = product.get("alt") or product["caption"].split(". ")[0]
            body = image(addresses.download(self._files[0]), alt)
        notes = [escape(note) for note in product["notes"]]
        if product["status"] != "built" and (needs := self._run.graph.needs([path_of(product)])):
            notes.append(f"To complete it, supply {escape('; '.join(needs))}.")
        if not self._words.linked:
            notes.append(self._paper_legend())
        compared = self._words.interactive and self._printed
        return div(
            ".exhibit",
            div(".comparing", CONTROL, self._legend()) if compared else "",
            div(f"#{addresses.label(self._study, self._name)}", body, escape(product["caption"])),
            div(f".exhibit-notes {SMALL_IN_WORD}", *notes, self._credit_line()),
        )

    def _table(self) -> str:
        # Where the whole table is simulated its label says so; a mark on each cell would clutter.
        mixed = len({value["evidence"] for value in self._product["values"]}) > 1

        def written(cell: Facts, printed: Facts | None) -> str:
            if "id" in cell:
                text = self._words.number(cell["id"], marked=mixed)
            else:
                text = literal(cell["text"].strip())
            text = f"**{text}**" if cell.get("bold") else text
            return text + self._beside(printed) if printed else text

        rows = [
            [written(cell, self._printed.get((y, x))) for x, cell in enumerate(row)]
            for y, row in enumerate(self._product["rows"])
        ]
        return pipe_table([escape(heading) for heading in self._product["headings"]], rows)

    def _beside(self, cell: Facts) -> str:
        verdict = cell["verdict"]
        if self._words.linked and not self._words.interactive:
            return ""
        if not self._words.linked:
            if verdict == "differs":
                return f"{PAPER_MARK} [({escape(as_printed(cell))})]{{.printed}}"
            return UNTESTED_MARK if verdict == "untested" and self._verdicts() != {verdict} else ""
        text = f"[{MARKS[verdict]} {as_printed(cell)}]{{.printed .{verdict}}}"
        if verdict == "differs" and cell.get("as_run"):
            rerun = shown(float(cell["as_run"]), f",.{decimals(cell)}f")
            if "unrounded" in self._run.values.get(as_run_id(cell), {}):
                rerun = rounded_text(rerun)
            text += f"[as run {MARKS[cell['as_run_verdict']]} {rerun}]{{.printed .as-run}}"
        return text

    def _verdicts(self) -> set[str]:
        return {cell["verdict"] for cell in self._printed.values()}

    def _of_ranks(self) -> str:
        """Only a rank can match while it is another number and has no tolerance."""
        ranked = any(
            cell["verdict"] == "match"
            and cell["rebuilt"]
            and not float(cell["tolerance"] or 0)
            and float(cell["rebuilt"]) != float(cell["published"])
            for cell in self._printed.values()
        )
        return " A rank is judged by the order that it gives, and not by its number." * ranked

    def _paper_legend(self) -> str:
        verdicts = self._verdicts()
        if verdicts == {"untested"}:
            return "No value here could be tested against the printed one."
        marks = {
            "differs": f"{PAPER_MARK} Differs from the printed value, which is in parentheses.",
            "untested": f"{UNTESTED_MARK} Could not be tested against the printed value.",
            "match": "Values without a mark match print, repeat an input or were not printed.",
        }
        return " ".join(text for key, text in marks.items() if key in verdicts) + self._of_ranks()

    def _legend(self) -> str:
        cells, verdicts = self._printed.values(), self._verdicts()
        marks = "; ".join(f"{MARKS[v]} {words}" for v, words in LEGEND.items() if v in verdicts)
        text = f"Under each of our values is the printed one: {marks}.{self._of_ranks()}"
        if any(cell["verdict"] == "differs" and cell.get("as_run") for cell in cells):
            text += " *As run* is our value as the document's program evidently computed it."
        if len(cells) < len(cells_of(self._run, self._study, self._name)):
            whole = self._words.link("the scorecard", addresses.scorecard_page(self._study))
            text += f" Some printed values have no place in our table; {whole} lists them."
        return div(".legend", text)

    def _evidence(self) -> str:
        """Its label, or where its values differ in evidence, each label with how many have it."""

        def explained(word: str) -> str:
            return badge(word) + (f" ({MEANINGS[word]})" if word != "observed" else "")

        noun = "conclusion" if "claims" in self._product else "value"
        parts = self._product.get("claims") or self._product["values"]
        counts = Counter(part["evidence"] for part in parts if part["evidence"])
        if not counts or set(counts) == {self._product["evidence"]}:
            return explained(self._product["evidence"])
        return "; ".join(
            f"{count:,} {noun}{'s' * (count > 1)} {explained(word)}"
            for word, count in counts.most_common()
        )

    def _credit_line(self) -> str:
        name, status = self._name, self._product["status"]
        credit = f"Our own {kind_of(name)}"
        parts = [f"Rebuilds the document's {spoken(name)}" if in_document(name) else credit]
        if status != "built":
            parts.append(f"[{status.replace('_', ' ')}]{{.badge-word .partial}}")
        parts.append(self._evidence())
        if self._words.linked:
            parts.append(self._words.link("Lineage", addresses.product_page(self._product)))
            offered = [file for file in self._files if file not in withheld_files(self._run)]
            for address in dict.fromkeys(map(addresses.download, offered)):
                kind = address.rpartition(".")[2].upper()
                text = f"Data ({kind})" if kind in ("CSV", "ZIP") else kind
                parts.append(self._words.link(text, address))
            parts += ["Data withheld from this edition"] if offered != self._files else []
        return " · ".join(parts)
