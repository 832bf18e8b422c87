"""Letting one command at a time change a project's folder."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil
from filelock import FileLock, Timeout

from salmonref.core.errors import SalmonrefError

# The system releases this lock however its holder ends, so it is never left behind.
LOCK = Path(".salmonref/lock")
SNAKEMAKE_LOCKS = Path(".snakemake/locks")


def _snakemake_runs_in(folder: Path) -> bool:
    here = folder.resolve()
    return any(
        Path(word).stem == "snakemake"
        for process in psutil.process_iter(["cwd", "cmdline"])
        if process.info["cwd"] and Path(process.info["cwd"]) == here
        for word in (process.info["cmdline"] or [])[:4]
    )


@contextmanager
def sole_use(folder: Path) -> Iterator[None]:
    """Hold the folder, or raise if another command is at work in it.

    A lock that a killed run of Snakemake left behind is cleared.
    """
    in_use = SalmonrefError(
        f"Another run is at work in {folder}, so nothing was changed. Wait for it to end, or use "
        "another folder."
    )
    (folder / LOCK).parent.mkdir(parents=True, exist_ok=True)
    try:
        held = FileLock(folder / LOCK).acquire(blocking=False)
    except Timeout:
        raise in_use from None
    with held:
        if any((folder / SNAKEMAKE_LOCKS).glob("*")):
            if _snakemake_runs_in(folder):
                raise in_use
            shutil.rmtree(folder / SNAKEMAKE_LOCKS)
        yield
