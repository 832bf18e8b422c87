"""What a template can say. Every number that it prints is a link to its lineage."""

import re
from functools import reduce
from typing import Any

from salmonref.audit.catalogue import path_of
from salmonref.audit.graph import Facts
from salmonref.audit.run import Run
from salmonref.errors import SalmonrefError, did_you_mean
from salmonref.evidence import MEANINGS, NOT_MEASURED
from salmonref.exhibits.paths import in_document, kind_of, product_files
from salmonref.exhibits.text import shown
from salmonref.report import addresses
from salmonref.report.markdown import SMALL_IN_WORD, div, escape, pipe_table

NOT_IN_ATTRIBUTES = re.compile(r"_(?=\{)|[^\w ,.:;%()'*-]")


class Plain(str):
    """Text from the data, which is escaped when a template prints it."""


def spoken(name: str) -> str:
    """table_3 as Table 3."""
    return name.replace("_", " ").capitalize()


def badge(word: str | None) -> str:
    return f"[{word}]{{.badge-word .{word}}}" if word else "–"


class Vocabulary:
    """Ids and settings are looked up in the chapter's own study first."""

    def __init__(self, run: Run, settings: Facts, study: str, linked: bool) -> None:
        self.run, self.study, self.linked = run, study, linked
        self._settings = settings
        self.placed: set[str] = set()

    def link(self, text: str, address: str, attributes: str = "") -> str:
        if not self.linked:
            return text
        return f"[{text}]({address})" + (f"{{{attributes}}}" if attributes else "")

    def _find(self, id: str, among: dict[str, Facts]) -> Facts:
        if found := among.get(f"{self.study}/{id}") or among.get(id):
            return found
        raise SalmonrefError(f"No rule made {id}.{did_you_mean(f'{self.study}/{id}', among)}")

    def has_value(self, id: str) -> bool:
        """Whether the data gave this number a value."""
        value = self.run.values.get(f"{self.study}/{id}") or self.run.values.get(id)
        return value is not None and value["value"] is not None

    def value(self, id: str) -> Any:
        """The bare value, for a sentence to branch on. One that is absent compares as false."""
        value = self._find(id, self.run.values)["value"]
        if value is None:
            return float("nan")
        return Plain(value) if isinstance(value, str) else value

    def number(self, id: str, spec: str = "", marked: bool = True) -> str:
        """The number, formatted and linked."""
        value = self._find(id, self.run.values)
        text = shown(value["value"], spec) if spec or "text" not in value else value["text"]
        weak = marked and value["evidence"] in NOT_MEASURED
        classes = ".n" + (f" .{value['evidence']}" if weak else "")
        attributes = f'{classes} title="{value["evidence"]}"'
        mark = f"^{value['evidence'][0]}^" if weak and not self.linked else ""
        return self.link(escape(text), addresses.value_anchor(value), attributes) + mark

    def printed(self, id: str, spec: str = "") -> str:
        """What the document printed for this number."""
        text = self._find(id, self.run.scorecard)["published"]
        if text != "unreadable":
            text = shown(float(text), spec or f",.{len(text.partition('.')[2])}f")
        value = self.run.values.get(self._find(id, self.run.scorecard)["id"])
        return self.link(escape(text), addresses.value_anchor(value), ".n") if value else text

    def verdict(self, id: str) -> str:
        return self._find(id, self.run.scorecard)["verdict"]

    def evidence(self, id: str) -> str:
        """The evidence of a number or an exhibit."""
        return self._find(id, self.run.values | self.run.products)["evidence"]

    def row_names(self, table: str) -> list[Plain]:
        """The names of a table's rows."""
        values = self._find(table, self.run.products)["values"]
        return [Plain(row) for row in dict.fromkeys(value["row"] for value in values)]

    def setting(self, key: str, spec: str = "") -> str:
        """A setting's value, linked. A part of the key may be a list's index."""
        own = key.partition(".")[0] in self._settings.get(self.study, {})
        key = f"{self.study}.{key}" if own else key
        try:
            value: Any = reduce(
                lambda at, part: at[int(part) if isinstance(at, list) else part],
                key.split("."),
                self._settings,
            )
        except (KeyError, IndexError):
            raise SalmonrefError(f"There is no setting {key}.") from None
        items = value if isinstance(value, list) else [value]
        text = ", ".join(shown(item, spec or ",.10g") for item in items)
        return self.link(escape(text), addresses.setting_anchor(".".join(key.split(".")[:2])), ".n")

    def reference(self, name: str) -> str:
        product = self._find(name, self.run.products)
        return f"@{addresses.label(product['study'], product['name'])}"

    def exhibit(self, name: str) -> str:
        """A table or figure, with its caption, notes, evidence and downloads."""
        product = self._find(name, self.run.products)
        self.placed.add(f"{product['study']}/{product['name']}")
        files = product_files(product["study"], product["name"])[1:]
        caption = escape(product["caption"])
        if kind_of(product["name"]) == "table":
            body = self._table(product)
        else:
            alt = NOT_IN_ATTRIBUTES.sub("", product["caption"].split(". ")[0]).replace("'", "’")
            body = f'![]({addresses.download(files[0])}){{fig-alt="{alt}" width="100%"}}'
        label = addresses.label(product["study"], product["name"])
        notes = [escape(note) for note in product["notes"]]
        if product["status"] != "built" and (needs := self.run.graph.needs([path_of(product)])):
            notes.append(f"To complete it, supply {escape('; '.join(needs))}.")
        footer = div(f".exhibit-notes {SMALL_IN_WORD}", *notes, self._credit_line(product, files))
        return div(".exhibit", div(f"#{label}", body, caption), footer)

    # The names that the templates of format 1 call.
    n, v, has, rows, ref = number, value, has_value, row_names, reference

    def _table(self, product: Facts) -> str:
        # Where the whole table is simulated its label says so; a mark on each cell would clutter.
        mixed = len({value["evidence"] for value in product["values"]}) > 1

        def written(cell: Facts) -> str:
            text = self.number(cell["id"], marked=mixed) if "id" in cell else escape(cell["text"])
            return f"**{text}**" if cell.get("bold") else text

        rows = [[*map(written, row)] for row in product["rows"]]
        return pipe_table([escape(heading) for heading in product["headings"]], rows)

    def _credit_line(self, product: Facts, files: list[str]) -> str:
        evidence, name = product["evidence"], product["name"]
        own = f"Our own {kind_of(name)}"
        parts = [f"Rebuilds the document's {spoken(name)}" if in_document(name) else own]
        if product["status"] != "built":
            parts.append(f"[{product['status'].replace('_', ' ')}]{{.badge-word .partial}}")
        parts.append(
            badge(evidence) + (f" ({MEANINGS[evidence]})" if evidence != "observed" else "")
        )
        if self.linked:
            parts.append(self.link("Lineage", addresses.product_page(product)))
            for file in files:
                kind = file.rpartition(".")[2].upper()
                parts.append(
                    self.link("Data (CSV)" if kind == "CSV" else kind, addresses.download(file))
                )
        return " · ".join(parts)
