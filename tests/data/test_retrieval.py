import hashlib
import http.server
import threading
from functools import partial

import pytest
import yaml

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.data.register import Register
from salmonref.workflow.data.retrieval import Retriever

CONTENT = b"year\n1990\n"


@pytest.fixture
def served(tmp_path, monkeypatch):
    """An empty folder served on loopback, and a project whose one dataset is a file of it."""
    monkeypatch.delenv("SALMONREF_OFFLINE")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    for name in ("served", "raw_data/local"):
        (tmp_path / name).mkdir(parents=True)
    handler = partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path / "served")
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        url, checksum = (
            f"http://127.0.0.1:{server.server_port}/a.csv",
            hashlib.sha256(CONTENT).hexdigest(),
        )
        dataset = {
            "title": "A",
            "key": ["year"],
            "columns": {"year": {"type": "year", "about": "year"}},
        }
        register = {
            "format_version": 1,
            "files": {"a.csv": {"url": url, "sha256": checksum, "credit": "", "licence": ""}},
            "datasets": {
                "a": dataset
                | {"files": ["a.csv"], "reader": "salmonref.a:b", "evidence": "observed"}
            },
        }
        (tmp_path / "raw_data/register.yaml").write_text(yaml.safe_dump(register))
        yield tmp_path / "served"
        server.shutdown()


def test_a_failed_download_is_reported_once_and_tried_again_next_run(served):
    warnings = []
    retriever = Retriever(Register(served.parent), warnings.append)
    assert retriever.source("a").kind == retriever.source("a").kind == "missing"
    assert len(warnings) == 1
    (served / "a.csv").write_bytes(CONTENT)
    source = Retriever(Register(served.parent), warnings.append).source("a")
    assert (served.parent / source.paths[0]).read_bytes() == CONTENT


@pytest.mark.parametrize("mirrored", [False, True])
def test_a_wrong_checksum_is_an_error_and_leaves_no_file(served, monkeypatch, mirrored):
    (served / "a.csv").write_bytes(CONTENT[:-2])
    if mirrored:
        monkeypatch.setenv("SALMONREF_MIRROR", str(served))
    with pytest.raises(SalmonrefError, match="wrong checksum"):
        Retriever(Register(served.parent), print).source("a")
    assert not list((served.parent / "raw_data/downloads").iterdir())


@pytest.mark.parametrize("variable", ["SALMONREF_OFFLINE", "SALMONREF_MIRROR"])
def test_offline_or_with_a_mirror_nothing_is_downloaded(served, monkeypatch, variable):
    (served / "a.csv").write_bytes(CONTENT)
    monkeypatch.setenv(variable, str(served.parent))
    retriever = Retriever(Register(served.parent), print)
    assert retriever.source("a").kind == "missing"
    with pytest.raises(SalmonrefError, match="strict"):
        retriever.source("a", strict=True)


def test_a_local_file_wins_and_rivals_and_strays_are_named(served):
    register = Register(served.parent)
    for name in ("a.tsv", "b.csv"):
        (served.parent / "raw_data/local" / name).touch()
    assert register.source("a").paths == ["raw_data/local/a.tsv"]
    assert [stray.split()[0] for stray in register.strays()] == ["raw_data/local/b.csv"]
    (served.parent / "raw_data/local/a.csv").touch()
    with pytest.raises(SalmonrefError, match="both supply"):
        register.source("a")
