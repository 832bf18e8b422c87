"""Fetching the files of published assessments, from a server on loopback."""

import re
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pandas as pd
import peers
import pytest
import rdata

from salmonref.workflow.files import sha256

TABLE = pd.DataFrame({"year": [2001.0, 2002.0], "spawners": [120.5, 80.0]})


@pytest.fixture
def register(tmp_path, monkeypatch):
    """Registers a file of the served folder as the peer fish.csv."""
    server = HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path))
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    for name, value in {"MIRROR": None, "MAY_DOWNLOAD": True, "DOWNLOADED": tmp_path / "d"}.items():
        monkeypatch.setattr(peers, name, value)

    def add(name, checksum=None):
        url = f"http://127.0.0.1:{server.server_port}/{name}"
        entry = {"url": url, "sha256": checksum or sha256(tmp_path / name)}
        monkeypatch.setattr(peers, "PEERS", {"fish.csv": entry})

    TABLE.to_csv(tmp_path / "theirs.csv", index=False)
    rdata.write_rda(tmp_path / "theirs.rda", {"theirs": TABLE})
    yield add
    server.shutdown()
    server.server_close()


@pytest.mark.parametrize("name", ["theirs.csv", "theirs.rda"])
def test_a_file_is_downloaded_once_and_given_as_csv(register, tmp_path, name):
    register(name)
    assert pd.read_csv(peers.peer_file("fish.csv")).equals(TABLE)
    (tmp_path / name).unlink()
    assert pd.read_csv(peers.peer_file("fish.csv")).equals(TABLE)


def test_a_wrong_checksum_fails_and_a_lost_file_or_no_network_skips(register, monkeypatch):
    register("theirs.csv", "0" * 64)
    with pytest.raises(AssertionError, match="wrong checksum"):
        peers.peer_file("fish.csv")
    register("gone.csv", "0" * 64)
    with pytest.raises(pytest.skip.Exception, match="answered 404"):
        peers.peer_file("fish.csv")
    monkeypatch.setattr(peers, "MAY_DOWNLOAD", False)
    with pytest.raises(pytest.skip.Exception, match="unset SALMONREF_OFFLINE"):
        peers.peer_file("fish.csv")


def test_every_address_is_pinned_to_a_commit_and_every_file_credited():
    for entry in peers.PEERS.values():
        assert re.search("/[0-9a-f]{40}/", entry["url"]) and len(entry["sha256"]) == 64
        assert entry["credit"] and entry["licence"]
