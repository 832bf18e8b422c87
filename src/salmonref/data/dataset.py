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


@dataclass(frozen=True)
class Dataset:
    """An entry of raw_data/register.yaml. docs/architecture.md describes the fields."""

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

    @classmethod
    def from_entry(cls, id: str, entry: dict[str, Any]) -> "Dataset":
        columns = {name: Column(name, **spec) for name, spec in entry["columns"].items()}
        return cls(id=id, **{**entry, "columns": columns})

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
            owners = (owner for file in files.values() for owner in file["credit"].split("; "))
            credit = credit or "; ".join(dict.fromkeys(owners))
            licence = licence or "; ".join(dict.fromkeys(f["licence"] for f in files.values()))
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


SOURCE_WORDS = {
    "local": "your own file",
    "table": "a table in the project",
    "download": "a third party's file",
    "stand_in": "a simulated stand-in",
    "missing": "no source",
}
