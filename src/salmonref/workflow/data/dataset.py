"""What the register says about one dataset, and where its rows come from now."""

from dataclasses import dataclass, field
from typing import Any

MAX_BYTES = 50_000_000
MAX_ROWS = 200_000


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    about: str
    blank: bool = False
    min: float | None = None
    max: float | None = None
    values: list[str] = field(default_factory=list)
    spellings: list[str] = field(default_factory=list)
    constant_within: str | None = None
    optional: bool = False


@dataclass(frozen=True)
class Dataset:
    """An entry of raw_data/register.yaml. docs/data.md describes the fields."""

    id: str
    title: str
    columns: dict[str, Column]
    key: list[str]
    credit: str = ""
    licence: str = ""
    note: str = ""
    evidence: str | None = None
    table: str | None = None
    files: list[str] = field(default_factory=list)
    reader: str | None = None
    check: str | None = None
    stand_in: str | None = None
    stand_in_from: list[str] = field(default_factory=list)
    keep_order: bool = False
    export_reader: str | None = None
    export_with: list[str] = field(default_factory=list)
    settings: list[str] = field(default_factory=list)
    optional_files: list[str] = field(default_factory=list)
    document: dict[str, Any] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    on_demand: bool = False

    @classmethod
    def from_entry(cls, id: str, entry: dict[str, Any]) -> "Dataset":
        columns = {name: Column(name, **spec) for name, spec in entry["columns"].items()}
        return cls(id=id, **{**entry, "columns": columns})

    @property
    def all_files(self) -> list[str]:
        """The third parties' files that its reader takes, in order."""
        return [*self.files, *self.optional_files]

    @property
    def unit_column(self) -> str | None:
        """The column that names the stream, stock or lake, where the key starts with one."""
        return next((name for name in self.key[:1] if self.columns[name].type == "name"), None)

    @property
    def year_column(self) -> str | None:
        return next((name for name in self.key if self.columns[name].type == "year"), None)

    @property
    def wanted(self) -> str:
        """The file that would supply this dataset."""
        return f"raw_data/local/{self.id}.csv ({', '.join(self.columns)})"

    def acknowledgement(
        self, source: "Source", files: dict[str, dict[str, str]], evidence: str | None
    ) -> dict[str, Any]:
        """Whose rows these are, on what terms, and from which addresses."""
        credit, licence, urls = self.credit, self.licence, []
        if source.kind == "download":
            owners = [owner for file in files.values() for owner in file["credit"].split("; ")]
            terms = [file["licence"] for file in files.values()]
            if self.table:  # Its own credit is then that of the table alone.
                owners, terms, credit, licence = [credit, *owners], [licence, *terms], "", ""
            credit = credit or "; ".join(dict.fromkeys(owners))
            licence = licence or "; ".join(dict.fromkeys(terms))
            urls = [file["url"] for file in files.values()]
        elif source.kind == "local":
            credit, licence = f"Your file {source.paths[0]}", "that of its owner"
        elif source.lacking:
            credit, licence = "Simulated by salmonref" if evidence else "", ""
        note = "" if source.kind == "local" else self.note
        return {"credit": credit, "licence": licence, "urls": urls, "note": note}


@dataclass(frozen=True)
class Source:
    """`kind` is local, table, download, stand_in or missing; paths are from the project's root."""

    kind: str
    paths: list[str] = field(default_factory=list)

    @property
    def lacking(self) -> bool:
        return self.kind in ("stand_in", "missing")

    def absent(self, dataset: Dataset) -> list[str]:
        """The optional files that the dataset is read without."""
        present = {path.rpartition("/")[2] for path in self.paths}
        real = self.kind in ("table", "download")
        return [name for name in dataset.optional_files if real and name not in present]


@dataclass(frozen=True)
class OwnFiles:
    """A user's files for one dataset.

    `version` replaces it, as do newer `copies` of third parties' files, by their registered names.
    `additions` is laid over it. `read_with` are other datasets' files that an export needs.
    """

    version: str | None = None
    additions: str | None = None
    copies: dict[str, str] = field(default_factory=dict)
    read_with: list[str] = field(default_factory=list)

    @property
    def paths(self) -> list[str]:
        return [path for path in (self.version, *self.copies.values(), self.additions) if path]


@dataclass(frozen=True)
class Scope:
    """The units and years that a document used, where the register declares them."""

    units: list[str] | None = None
    years: list[int] | dict[str, list[int]] | None = None

    def window(self, unit: str | None) -> list[int] | None:
        return self.years.get(unit or "") if isinstance(self.years, dict) else self.years

    def allows(self, unit: str | None, year: int | None) -> bool:
        window = self.window(unit)
        in_years = window is None or year is None or window[0] <= year <= window[1]
        return in_years and (self.units is None or unit in self.units)


SOURCE_WORDS = {
    "local": "your own file",
    "table": "a table in the project",
    "download": "a third party's file",
    "stand_in": "a simulated stand-in",
    "missing": "no source",
}
