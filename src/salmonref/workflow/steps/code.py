"""Which source files a step depends on.

Snakemake does not notice a change to a module that a script imports, so each step is keyed on
the content of every module that it can reach.
"""

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from salmonref._released import current_module, moved_names
from salmonref.workflow.files import sha256

PACKAGE = Path(__file__).resolve().parents[2]
# Library files have one name in a checkout and in an installed package.
PREFIX = "src/salmonref/"
# Parsing every module would take most of the time of a run with nothing to do.
IMPORT = re.compile(
    r"^ *(?:from (salmonref[\w.]*) import (\([^)]*\)|.*)|import (salmonref[\w.]*))", re.MULTILINE
)


def workflow_files() -> Path:
    """The Snakefile's folder: packed inside a wheel, or the checkout that the library is in."""
    packed = PACKAGE / "_workflow"
    return packed if packed.is_dir() else PACKAGE.parents[1]


def locate(root: Path, name: str) -> Path:
    """Where a recorded file is: in the project, or else in the installed library."""
    if name.startswith(PREFIX) and not (root / PREFIX).is_dir():
        return PACKAGE / name.removeprefix(PREFIX)
    return root / name


@cache
def module_files(module: str) -> tuple[str, ...]:
    """The files that importing `module` runs: its own and its packages'."""
    parts = current_module(module).split(".")[1:]
    candidates = [Path(*parts[:depth], "__init__.py") for depth in range(len(parts) + 1)]
    candidates.append(Path("/".join(parts) + ".py"))
    return tuple(PREFIX + path.as_posix() for path in candidates if (PACKAGE / path).is_file())


def _files_behind(module: str, text: str | None = None) -> set[str]:
    """A module's files, and those to which its names have moved, or the names that `text` uses."""
    files = set(module_files(module))
    for name, (home, _) in moved_names(current_module(module)).items():
        if text is None or re.search(rf"\b{name}\b", text):
            files.update(module_files(home))
    return files


class CodeIndex:
    """Hashes and imports of a project's source files, each read once."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._seen: dict[str, tuple[str, set[str]]] = {}

    def _scan(self, name: str) -> tuple[str, set[str]]:
        if name not in self._seen:
            path = locate(self._root, name)
            modules, text = [], path.read_text(encoding="utf-8")
            for package, members, plain in IMPORT.findall(text):
                modules += [package or plain]
                modules += [f"{package}.{member}" for member in re.findall(r"\w+", members)]
            uses = "" if name.startswith(PREFIX) else text  # The library uses no old name.
            files = {file for module in modules for file in _files_behind(module, uses)}
            self._seen[name] = sha256(path), files
        return self._seen[name]

    def reach(self, script: str, modules: Iterable[str] = ()) -> dict[str, str]:
        """The hash of `script`, of `modules`, and of all that they import from the library."""
        waiting = {script, *(file for module in modules for file in _files_behind(module))}
        hashes: dict[str, str] = {}
        while waiting:
            name = waiting.pop()
            hashes[name], imported = self._scan(name)
            waiting |= imported - hashes.keys()
        return dict(sorted(hashes.items()))
