"""The sections of a stock's assessment, which the workflow and `salmonref.assess` both follow.

Each is declared in a file `declaration.py`. Those and this module stay free of pandas, since the
workflow plans with them on every run.
"""

import importlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from salmonref.assessment.planning import Planned

Settings = dict[str, Any]
# In `reads`, this stands for the warnings of every other section.
ALL_WARNINGS = "all_warnings"


@dataclass(frozen=True)
class Section:
    """One calculation on a stock, and the exhibits that show it.

    `compute` names a function as `module:function`. It is given those that its parameters name
    of `settings`, `details`, `streams` and the results in `reads`. It returns by name a value
    for each file in `writes`, and may add `warnings`, a list of Caveats, and an `evidence` that is
    weaker than that of the data. `gathered` says what each table holds that is joined over all
    stocks. `exhibits` names the functions of each module, which are given the results in
    `reads` and `writes`.

    `settings`, `details` and `applies` are functions of a stock and of all the settings under
    `assessment`. The first gives dotted keys, which `compute` sees by their last part.
    """

    name: str
    compute: str | None = None
    reads: tuple[str, ...] = ()
    writes: tuple[str, ...] = ()
    gathered: Mapping[str, str] = field(default_factory=dict)
    exhibits: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    settings: Callable[[Planned, Settings], Settings] = lambda stock, settings: {}
    details: Callable[[Planned, Settings], Settings] = lambda stock, settings: stock.details()
    applies: Callable[[Planned, Settings], bool] = lambda stock, settings: True

    @property
    def files(self) -> dict[str, str]:
        """The file of each result, in the stock's folder."""
        names = [*self.writes, f"{self.name}_warnings.csv"] if self.compute else []
        return {name.partition(".")[0]: name for name in names}

    @property
    def exhibit_names(self) -> list[str]:
        return [name for names in self.exhibits.values() for name in names]


@cache
def all_sections() -> dict[str, Section]:
    """By name, each after those whose results it reads."""
    package = Path(__file__).parent
    modules = (
        ".".join([__package__, *path.relative_to(package).with_suffix("").parts])
        for path in sorted(package.glob("**/declaration.py"))
    )
    sections = [importlib.import_module(module).SECTION for module in modules]
    by_name = {section.name: section for section in sections}
    needs = {
        section.name: [
            other.name
            for other in sections
            if other is not section
            and other.compute
            and (ALL_WARNINGS in section.reads or other.files.keys() & set(section.reads))
        ]
        for section in sections
    }
    return {name: by_name[name] for name in TopologicalSorter(needs).static_order()}


def sections_of(stock: Planned, settings: Settings) -> list[Section]:
    """Those that apply to a stock, in order."""
    return [section for section in all_sections().values() if section.applies(stock, settings)]


def contents(sections: Iterable[Section]) -> dict[str, str]:
    """What each table that these sections gather holds, with the overview first."""
    tables = {name: about for section in sections for name, about in section.gathered.items()}
    return {name: tables[name] for name in ("summary", "warnings") if name in tables} | tables
