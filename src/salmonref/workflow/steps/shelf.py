"""Copies of each job's last few results, which are put back when the same job comes again.

Going back from a quick run to a full one, or undoing an edit, then refits nothing.
"""

import os
import platform
import shutil
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from salmonref.workflow.files import (
    digest,
    link_or_copy,
    read_json,
    replacing,
    sha256,
    slug,
    write_json,
)
from salmonref.workflow.steps.records import LIBRARIES, STATE, read_record

SHELF = STATE / "shelf"
# For each job, of quick runs and of full ones.
KEPT = 3
CONTENTS = "contents.json"


@cache
def _software() -> list[str]:
    return [platform.python_version(), platform.machine(), *map(metadata.version, LIBRARIES)]


def _what_a_job_sees(path: str) -> Any:
    """An input's bytes and labels, but not how it was made or which rows of a file it came from."""
    record = read_record(Path(), path)
    source = record.get("dataset", {}).get("source")
    return sha256(Path(path)), record | {"step": None, "source_rows": None, "dataset": source}


class Shelved:
    """The place on the shelf for one job with this key, these inputs and this software."""

    def __init__(self, job: str, key: str, inputs: Any, outputs: Any, quick: bool) -> None:
        self._job = SHELF / ("quick" if quick else "full") / slug(job)
        paths = [p for g in inputs.values() for p in ([g] if isinstance(g, str) else g)]
        seen = [_what_a_job_sees(path) for path in paths]
        self._folder = self._job / digest([key, inputs, outputs, seen, _software()])

    def restore(self) -> dict[str, Any] | None:
        """Put the files back and return the job's receipt, if an undamaged copy is there."""
        with suppress(OSError, ValueError):
            contents = read_json(self._folder / CONTENTS)
            copies = [self._folder / str(number) for number in range(len(contents["hashes"]))]
            if [sha256(copy) for copy in copies] == contents["hashes"]:
                for copy, file in zip(copies, contents["receipt"]["files"], strict=True):
                    with replacing(Path(file)) as scratch:
                        link_or_copy(copy, scratch)
                    os.utime(file)
                os.utime(self._folder)
                return contents["receipt"]
        return None

    def keep(self, receipt: dict[str, Any]) -> None:
        """Shelve the files of a finished job. A full disk costs only the chance to reuse them."""
        with suppress(OSError):
            shutil.rmtree(self._folder, ignore_errors=True)
            self._folder.mkdir(parents=True)
            for number, file in enumerate(receipt["files"]):
                link_or_copy(Path(file), self._folder / str(number))
            hashes = [sha256(Path(file)) for file in receipt["files"]]
            write_json(self._folder / CONTENTS, {"receipt": receipt, "hashes": hashes})
            for old in sorted(self._job.iterdir(), key=os.path.getmtime)[:-KEPT]:
                shutil.rmtree(old)
