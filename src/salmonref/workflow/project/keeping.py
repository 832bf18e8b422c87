"""Keeping what a user made or edited among the results, and clearing what is outdated.

A file is deleted only if salmonref can show that it wrote it. Any other file that is in the way
goes to the folder kept/, which salmonref never reads or clears.
"""

import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.files import explaining_locks, read_json, sha256
from salmonref.workflow.steps.receipts import receipt_path
from salmonref.workflow.steps.records import RESULTS, read_record

KEPT = Path("kept")
# A file for each run that has not succeeded: named for its start, and last touched at its end.
UNFINISHED = Path(".salmonref/unfinished")
SECONDS_OF_DOUBT = 2
# The workflow's own notes and scratch files, which no record or manifest describes.
NOTES = re.compile(
    r"results/(lineage/.*\.json|logs/.*\.log|manifest\.json|.*/snapshot\.json(\.gz)?"
    r"|.*/\.(snakemake_timestamp|nojekyll)|(.*/)?\.\d+\.[^/]*)"
)
MOST_NAMED = 5


def keep_aside(root: Path, name: str) -> Path:
    """Move a file of the project to the first numbered folder of kept/ that lacks its name."""
    places = (root / KEPT / str(number) / name for number in count(1))
    place = next(path for path in places if not path.exists())
    place.parent.mkdir(parents=True, exist_ok=True)
    with explaining_locks(root / name):
        return (root / name).rename(place)


def manifest_hashes(root: Path) -> dict[str, str]:
    """The SHA-256 of each file of the last whole run, by its path in the project."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        return read_json(root / RESULTS / "manifest.json")["hashes"]
    return {}


class Results:
    """The files in a project's results/, by their paths in the project."""

    def __init__(self, root: Path) -> None:
        self._root, self._manifest = root, manifest_hashes(root)
        self._unfinished = [
            (float(path.name), path.stat().st_mtime + SECONDS_OF_DOUBT)
            for path in (root / UNFINISHED).glob("[0-9]*")
        ]
        # No manifest covers the public edition, so its job's receipt must do.
        self._public, self._published = set[str](), 0.0
        with suppress(OSError, ValueError, KeyError):
            receipt = root / receipt_path("public")
            self._published = receipt.stat().st_mtime
            self._public = set(read_json(receipt)["files"])

    def _names(self) -> list[str]:
        paths = (path for path in (self._root / RESULTS).rglob("*") if path.is_file())
        names = (path.relative_to(self._root).as_posix() for path in paths)
        return sorted(name for name in names if not name.startswith("results/."))

    def _is_as_written(self, name: str) -> bool | None:
        """Whether the file is as a step wrote it, or None if no step is known to have."""
        if NOTES.fullmatch(name):
            return True
        hashes = {self._manifest[name]} if name in self._manifest else set()
        with suppress(SalmonrefError, OSError, ValueError, KeyError):
            hashes.add(read_record(self._root, name)["sha256"])
        if not hashes and name in self._public:
            return (self._root / name).stat().st_mtime <= self._published + SECONDS_OF_DOUBT
        return sha256(self._root / name) in hashes if hashes else None

    def _is_from_unfinished_run(self, name: str) -> bool:
        """A step that is stopped has written files, but not yet their hashes."""
        written = (self._root / name).stat().st_mtime
        return any(start <= written <= end for start, end in self._unfinished)

    def _keep(self, names: Iterable[str]) -> Iterator[str]:
        moves = [(name, keep_aside(self._root, name)) for name in names]
        for name, place in moves[:MOST_NAMED]:
            yield f"WARNING: You made or edited {name}, so it is kept as {place.absolute()}"
        if (more := len(moves) - MOST_NAMED) > 0:
            yield f"WARNING: {more} more of your files are kept there too."

    def keep_edited(self, among: Iterable[str] | None = None) -> list[str]:
        """Move edited results aside, so that they are made again. Returns what to tell the user."""
        names = self._names() if among is None else [n for n in among if (self._root / n).is_file()]
        return [*self._keep(name for name in names if self._is_as_written(name) is False)]

    def make_way(self, outputs: Collection[str], current: Collection[str] | None) -> list[str]:
        """Clear the way for a run, and return what to tell the user.

        `outputs` are the files and folders that the run will write anew. With `current`, the files
        that remain valid, every other result of ours is deleted too.
        """
        outdated, users = [], []
        for name in outputs if current is None else self._names():
            if name in (current or ()) or not (self._root / name).is_file():
                continue
            folders = (folder.as_posix() for folder in Path(name).parents)
            in_the_way = name in outputs or any(folder in outputs for folder in folders)
            ours = self._is_as_written(name)
            if ours or (ours is None and in_the_way and self._is_from_unfinished_run(name)):
                outdated.append(name)
            elif in_the_way:
                users.append(name)
        remarks = [*self._keep(users)]
        # The hashes go last, so that a call which is stopped here can still tell whose a file is.
        for name in sorted(outdated, key=lambda name: bool(NOTES.fullmatch(name))):
            with explaining_locks(self._root / name):
                (self._root / name).unlink()
        for folder in {Path(name).parent for name in [*outdated, *users]}:
            for empty in [folder, *folder.parents][:-2]:
                with suppress(OSError):
                    (self._root / empty).rmdir()
        return remarks
