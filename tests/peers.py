"""The files behind other people's published assessments, by the addresses in peers.yaml."""

import pytest
import yaml
from projects import MIRROR, ROOT

from salmonref.workflow.data.downloading import Downloader, DownloadError
from salmonref.workflow.data.register import Register
from salmonref.workflow.data.retrieval import offline
from salmonref.workflow.files import replacing, sha256

PEERS = yaml.safe_load((ROOT / "tests/peers.yaml").read_text(encoding="utf-8"))
DOWNLOADED = ROOT / ".pytest_cache/peers"
# As the user set it: each test is then put offline, so that no workflow downloads anything.
MAY_DOWNLOAD = not (offline() or MIRROR)
DOWNLOADER = Downloader()


def download(entry, folder, name):
    """The entry's file as the CSV `name`, fetched unless a checked copy is in the folder."""
    original = folder / entry["sha256"][:12] / entry["url"].rpartition("/")[2]
    if not original.is_file():
        with replacing(original) as scratch:
            DOWNLOADER.fetch(entry["url"], entry["sha256"], scratch)
            assert sha256(scratch) == entry["sha256"], f"{entry['url']} has the wrong checksum"
    with replacing(original.parent / "csv" / name) as scratch:
        if original.suffix == ".rda":
            import rdata

            (table,) = rdata.read_rda(original).values()
            table.to_csv(scratch, index=False)
        else:
            scratch.write_bytes(original.read_bytes())
    return original.parent / "csv" / name


def peer_file(name):
    """A file of peers.yaml or of the project's register, or a skip that says why it is lacking.

    It comes from SALMONREF_MIRROR, or the folder peers/ beside it, or else from its address.
    """
    entry = PEERS.get(name) or Register(ROOT).files[name]
    for folder in (MIRROR, MIRROR.parent / "peers") if MIRROR else ():
        if (folder / name).is_file():
            return folder / name
    if not MAY_DOWNLOAD:
        pytest.skip(f"needs {name}: unset SALMONREF_OFFLINE and SALMONREF_MIRROR to download it")
    try:
        return download(entry, DOWNLOADED, name)
    except DownloadError as error:
        pytest.skip(f"needs {name}, but {error}")
