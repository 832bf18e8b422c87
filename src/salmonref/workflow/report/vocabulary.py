"""What a template can say. Every number that it prints is a link to its lineage."""

from collections import ChainMap
from collections.abc import Mapping
from functools import reduce
from typing import Any

from salmonref.core.errors import SalmonrefError, did_you_mean
from salmonref.workflow.audit.graph import Facts
from salmonref.workflow.audit.run import Run
from salmonref.workflow.evidence import NOT_MEASURED
from salmonref.workflow.exhibits.text import shown
from salmonref.workflow.report import addresses
from salmonref.workflow.report.floats import Float
from salmonref.workflow.report.markdown import Plain, escape
from salmonref.workflow.report.printed import as_printed
from salmonref.workflow.report.screening import WITHHELD, rounded_text


def _true_value(value: Facts) -> Any:
    """The public edition must say what the full one says, whatever it rounds or withholds."""
    return value.get(WITHHELD, value.get("unrounded", value["value"]))


class Vocabulary:
    """The calls of a template. Ids and settings are looked up in the chapter's own study first.

    A `spec` is a Python format, such as ",.0f". Only an `interactive` page has the control that
    shows printed values in its tables.
    """

    def __init__(
        self, run: Run, settings: Facts, study: str, linked: bool, interactive: bool = False
    ) -> None:
        self.run, self.study, self.linked, self.interactive = run, study, linked, interactive
        self._settings = settings
        self.placed: set[str] = set()

    def link(self, text: str, address: str, attributes: str = "") -> str:
        """A link on a web page, and the bare text on paper."""
        if not self.linked:
            return text
        return f"[{text}]({address})" + (f"{{{attributes}}}" if attributes else "")

    def _find(self, id: str, among: Mapping[str, Facts]) -> Facts:
        if entry := among.get(f"{self.study}/{id}") or among.get(id):
            return entry
        raise SalmonrefError(f"No rule made {id}.{did_you_mean(f'{self.study}/{id}', among)}")

    def has_value(self, id: str) -> bool:
        """Whether the data gave this number a value."""
        value = self.run.values.get(f"{self.study}/{id}") or self.run.values.get(id)
        return value is not None and _true_value(value) is not None

    def value(self, id: str) -> Any:
        """The bare value, for a sentence to branch on. One that is absent compares as false."""
        value = _true_value(self._find(id, self.run.values))
        if value is None:
            return float("nan")
        return Plain(value) if isinstance(value, str) else value

    def number(self, id: str, spec: str = "", marked: bool = True) -> str:
        """The number, formatted and linked. If `marked`, weak evidence gets a raised letter."""
        value = self._find(id, self.run.values)
        if "text" in value and not spec:
            text = value["text"]
        elif "unrounded" in value:
            text = rounded_text(shown(value["unrounded"], spec))
        else:
            text = shown(value["value"], spec)
        weak = marked and value["evidence"] in NOT_MEASURED
        classes = ".n" + (f" .{value['evidence']}" if weak else "")
        attributes = f'{classes} title="{value["evidence"]}"'
        mark = f"^{value['evidence'][0]}^" if weak and not self.linked else ""
        return self.link(escape(text), addresses.value_anchor(value), attributes) + mark

    def printed(self, id: str, spec: str = "") -> str:
        """What the document printed for this number."""
        cell = self._find(id, self.run.scorecard)
        text, value = as_printed(cell, spec), self.run.values.get(cell["id"])
        return self.link(escape(text), addresses.value_anchor(value), ".n") if value else text

    def verdict(self, id: str) -> str:
        """The scorecard's verdict on this number: match, differs, restated or untested."""
        return self._find(id, self.run.scorecard)["verdict"]

    def evidence(self, id: str) -> str:
        """The evidence of a number or an exhibit."""
        return self._find(id, ChainMap(self.run.products, self.run.values))["evidence"]

    def row_names(self, table: str) -> list[Plain]:
        """The names of a table's rows, as they stand in the ids of its cells."""
        values = self._find(table, self.run.products)["values"]
        return [Plain(row) for row in dict.fromkeys(value["row"] for value in values)]

    def setting(self, key: str, spec: str = "") -> str:
        """A setting's value, linked. A part of the key may be a list's index."""
        section = self.study.partition("-")[0]
        is_relative = key.partition(".")[0] in self._settings.get(section, {})
        key = f"{section}.{key}" if is_relative else key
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
        """A cross-reference to an exhibit, which reads as "Table 2.1"."""
        product = self._find(name, self.run.products)
        return f"@{addresses.label(product['study'], product['name'])}"

    def exhibit(self, name: str) -> str:
        """A table or figure, with its caption, notes, evidence and downloads."""
        product = self._find(name, self.run.products)
        self.placed.add(f"{product['study']}/{product['name']}")
        return Float(self, product).markdown()

    # The names that the templates of format 1 call.
    n, v, has, rows, ref = number, value, has_value, row_names, reference
