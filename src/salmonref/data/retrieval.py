"""Bringing third parties' files into raw_data/downloads, whole and checked, or not at all."""

import os
import shutil
from collections.abc import Callable
from pathlib import Path
from urllib.parse import urlsplit

from salmonref.data.dataset import Source
from salmonref.data.register import DOWNLOADS, Register
from salmonref.errors import SalmonrefError
from salmonref.files import replacing, sha256

TIMEOUT_SECONDS = 5


def mirror() -> Path | None:
    folder = os.environ.get("SALMONREF_MIRROR")
    if folder and not Path(folder).is_dir():
        raise SalmonrefError(f"SALMONREF_MIRROR is {folder}, which is not a folder. Correct it.")
    return Path(folder) if folder else None


def offline() -> bool:
    return os.environ.get("SALMONREF_OFFLINE", "").lower() not in ("", "0", "false", "no")


class Retriever:
    """Tries each file, and each unreachable host, once in its lifetime."""

    def __init__(self, register: Register, warn: Callable[[str], None]) -> None:
        self._register, self._warn = register, warn
        self._tried: set[str] = set()
        self._unreachable: set[str] = set()

    def source(self, id: str, strict: bool = False) -> Source:
        """The dataset's source, after retrieving what it needs."""
        if self._register.local_file(id):
            return self._register.source(id)
        return self.registered(id, strict)

    def registered(self, id: str, strict: bool = False) -> Source:
        """The source that the register gives, which a user's files are compared with."""
        dataset = self._register[id]
        for name in dataset.all_files:
            if name not in self._tried:
                self._retrieve(name)
                self._tried.add(name)
        source = self._register.registered(id)
        lacks = dataset.all_files if source.lacking else source.absent(dataset)
        own = self._register.own_files(id)
        if strict and lacks and not (own.version or own.copies):
            raise SalmonrefError(
                f"strict=true, but {id} lacks {', '.join(lacks)}. Allow downloads, point "
                f"SALMONREF_MIRROR at a folder that has it, or supply {dataset.wanted}."
            )
        return source

    def _retrieve(self, name: str) -> None:
        entry, target = self._register.files[name], self._register.root / DOWNLOADS / name
        if target.exists():
            _verify(target, entry["sha256"], str(target), "Delete it to have it retrieved again")
        elif folder := mirror():
            if (folder / name).is_file():
                with replacing(target) as scratch:
                    shutil.copyfile(folder / name, scratch)
                    _verify(scratch, entry["sha256"], str(folder / name), "Replace that copy")
        elif not offline():
            self._download(entry["url"], entry["sha256"], target)

    def _download(self, url: str, checksum: str, target: Path) -> None:
        import pooch
        import requests

        host = urlsplit(url).netloc
        if host in self._unreachable:
            return
        try:
            with replacing(target) as scratch:
                pooch.HTTPDownloader(timeout=TIMEOUT_SECONDS)(url, scratch, None)
                _verify(scratch, checksum, url, "Check the address in raw_data/register.yaml")
        except requests.RequestException as error:
            if isinstance(error, requests.ConnectionError | requests.Timeout):
                self._unreachable.add(host)
                cause = f"{host} cannot be reached, so its other files were not tried"
            else:
                cause = str(error)
            self._warn(f"Could not download {target.name}: {cause}. The next run tries again.")


def _verify(path: Path, expected: str, shown: str, cure: str) -> None:
    if (found := sha256(path)) != expected:
        raise SalmonrefError(
            f"{shown} has the wrong checksum: SHA-256 {found}, but the register expects "
            f"{expected}. {cure}; your own version of a dataset belongs in raw_data/local/."
        )
