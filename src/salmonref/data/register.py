"""The register of datasets, and the choice of each one's source."""

from pathlib import Path
from typing import Any

from salmonref.data.dataset import Dataset, Source
from salmonref.errors import SalmonrefError, did_you_mean
from salmonref.schemas import check, read_yaml

REGISTER = Path("raw_data/register.yaml")
STUDY_PARTS = Path("raw_data/register")
LOCAL = Path("raw_data/local")
DOWNLOADS = Path("raw_data/downloads")
LOCAL_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")


class Register:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.files: dict[str, dict[str, str]] = {}
        self.entries: dict[str, dict[str, Any]] = {}
        self._described_in: dict[str, str] = {}
        schema = read_yaml(Path(__file__).with_name("register.schema.yaml"))
        parts = [STUDY_PARTS / path.name for path in (root / STUDY_PARTS).glob("[!.~]*.yaml")]
        for part in [*sorted(parts), REGISTER]:
            content = read_yaml(root / part)
            check(content, schema, part.as_posix())
            self.files |= content.get("files", {})
            for id, entry in content["datasets"].items():
                if id in self.entries and part != REGISTER:
                    raise SalmonrefError(
                        f"{self._described_in[id]} and {part.as_posix()} both describe {id}. "
                        "Rename one."
                    )
                self.entries[id], self._described_in[id] = entry, part.as_posix()
        for id in self.entries:
            dataset = self[id]
            self._expect(id, dataset.key, dataset.columns, "column")
            self._expect(id, dataset.files, self.files, "file")
            self._expect(id, dataset.stand_in_from + dataset.export_with, self.entries, "dataset")

    def _expect(self, id: str, names: list[str], known: dict[str, Any], kind: str) -> None:
        for name in names:
            if name not in known:
                raise SalmonrefError(
                    f"{self._described_in[id]}: {id} names the unknown {kind} {name}."
                    + did_you_mean(name, known)
                )

    def __getitem__(self, id: str) -> Dataset:
        if id not in self.entries:
            cure = did_you_mean(id, self.entries) or " `salmonref data list` shows them all."
            raise SalmonrefError(f"There is no dataset {id}.{cure}")
        return Dataset.from_entry(id, self.entries[id])

    def _local_files(self) -> list[Path]:
        # Names that start with . or ~ are the system's and Excel's own.
        return sorted(p for p in (self.root / LOCAL).glob("[!.~]*") if p.is_file())

    @staticmethod
    def _supplies(path: Path) -> str | None:
        return path.stem.lower() if path.suffix.lower() in LOCAL_SUFFIXES else None

    def local_file(self, id: str) -> Path | None:
        found = [LOCAL / path.name for path in self._local_files() if self._supplies(path) == id]
        if len(found) > 1:
            names = " and ".join(path.as_posix() for path in found)
            raise SalmonrefError(f"{names} both supply {id}. Move all but one elsewhere.")
        return found[0] if found else None

    def strays(self) -> list[str]:
        """A warning for each local file that no dataset reads, as a misspelt name would be."""
        return [
            f"{(LOCAL / path.name).as_posix()} is not read: its name must be a dataset's id and "
            f"end in {', '.join(LOCAL_SUFFIXES)}.{did_you_mean(path.stem, self.entries)}"
            for path in self._local_files()
            if self._supplies(path) not in self.entries
        ]

    def own_source(self, id: str, path: Path) -> Source:
        """A user's file, then the files that it may have to be read with."""
        others = [self.source(other).paths[0] for other in self[id].export_with]
        return Source("local", [path.as_posix(), *others])

    def source(self, id: str) -> Source:
        """The first source that exists on disk now."""
        dataset = self[id]
        if local := self.local_file(id):
            return self.own_source(id, local)
        if dataset.table:
            return Source("table", [dataset.table])
        paths = [(DOWNLOADS / name).as_posix() for name in dataset.files]
        if paths and all((self.root / path).is_file() for path in paths):
            return Source("download", paths)
        return Source("stand_in" if dataset.stand_in else "missing")
