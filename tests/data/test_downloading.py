"""Downloads from a server on loopback that fails as real networks do."""

import hashlib
import http.server
import shutil
import socket
import ssl
import subprocess
import sys
import threading
import time
from collections import Counter, defaultdict

import pytest
import yaml

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.data import downloading
from salmonref.workflow.data.register import Register
from salmonref.workflow.data.retrieval import Retriever

CONTENT = b"year\n1990\n1991\n"
NAMES = "abcde"


class Handler(http.server.BaseHTTPRequestHandler):
    """Meets each file's requests with the server's `faults` for it, and then with the file."""

    def do_GET(self):
        name = self.path.rpartition("/")[2][0]
        self.server.asked[name] += 1
        fault = self.server.faults[name].pop(0) if self.server.faults[name] else 200
        if fault == "stall":
            self.server.released.wait(5)
            return
        body = b"<!DOCTYPE html><title>Access denied</title>" if fault == "page" else CONTENT
        self.send_response(fault if isinstance(fault, int) else 200)
        self.send_header("Retry-After", "3" if fault == 429 else "")
        if fault != "cut, no length":
            self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body[:6] if str(fault).startswith("cut") else body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.delenv("SALMONREF_OFFLINE")
    for name in ("REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(downloading, "STALL_SECONDS", (0.5, 2))
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.faults, server.pauses = Counter(), defaultdict(list), []
        server.released = threading.Event()
        server.address = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setattr(time, "sleep", server.pauses.append)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.released.set()
        server.shutdown()


def retrieve(folder, address):
    """The files that arrive, of five that each make a dataset, and the warnings."""
    about = {"sha256": hashlib.sha256(CONTENT).hexdigest(), "credit": "", "licence": ""}
    dataset = {"title": "", "key": [], "columns": {}, "reader": "salmonref.a:b"}
    register = {
        "files": {f"{n}.csv": about | {"url": f"{address}/{n}.csv"} for n in NAMES},
        "datasets": {n: dataset | {"files": [f"{n}.csv"], "evidence": "observed"} for n in NAMES},
    }
    (folder / "raw_data").mkdir(exist_ok=True)
    (folder / "raw_data/register.yaml").write_text(yaml.safe_dump(register))
    warnings = []
    retriever = Retriever(Register(folder), warnings.append)
    arrived = "".join(name for name in NAMES if retriever.source(name).kind == "download")
    kept = [path.read_bytes() for path in (folder / "raw_data/downloads").iterdir()]
    assert kept == [CONTENT] * len(arrived)
    return arrived, warnings


@pytest.mark.parametrize("fault", [429, 503, "cut", "cut, no length", "stall"])
def test_a_passing_fault_is_retried(server, tmp_path, fault):
    server.faults["a"] = [fault]
    assert retrieve(tmp_path, server.address) == (NAMES, [])
    assert server.pauses[0] == (3 if fault == 429 else 0.5)


@pytest.mark.parametrize(
    ("fault", "cause"),
    [(503, "answered 503"), (404, "answered 404"), ("cut", "broke off"), ("stall", "stopped")],
)
def test_a_file_that_always_fails_is_reported_once_and_costs_no_other(
    server, tmp_path, fault, cause
):
    server.faults["a"] = [fault] * 9
    arrived, (warning,) = retrieve(tmp_path, server.address)
    assert arrived == NAMES[1:]
    assert "a.csv" in warning
    assert cause in warning
    assert server.pauses == {404: [], "stall": [0.5]}.get(fault, [0.5, 1, 2])


def test_a_host_that_fails_every_file_is_given_up(server, tmp_path):
    server.faults.update({name: [503] * 9 for name in NAMES})
    arrived, warnings = retrieve(tmp_path, server.address)
    assert (arrived, "e" in server.asked) == ("", False)
    assert "other files were not tried" in warnings[-1]
    assert sum(server.pauses) < downloading.PATIENCE_SECONDS + 2


def test_with_no_network_it_gives_up_after_one_pause(server, tmp_path):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))  # Ours, but not listening.
        arrived, (warning,) = retrieve(tmp_path, f"http://127.0.0.1:{deaf.getsockname()[1]}")
    assert (arrived, server.pauses) == ("", [0.5])
    assert "cannot be reached" in warning


def test_a_proxys_block_page_is_named_as_such(server, tmp_path):
    server.faults["a"] = ["page"] * 9
    with pytest.raises(SalmonrefError, match=r"a web page \(Access denied\).*proxy"):
        retrieve(tmp_path, server.address)


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
def test_an_agencys_certificate_is_named_and_then_trusted_once_the_system_has_it(
    server, tmp_path, monkeypatch
):
    key, certificate = tmp_path / "key.pem", tmp_path / "agency.pem"
    request = "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=agency"
    names = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate]
    subprocess.run([*request.split(), *names], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    plain = server.get_request

    def secured():
        connection, client = plain()
        return context.wrap_socket(connection, server_side=True), client

    server.get_request = secured
    address = server.address.replace("http", "https")
    arrived, (warning,) = retrieve(tmp_path, address)
    assert (arrived, "certificate" in warning) == ("", True)
    # On Linux, this variable is the system's store. Elsewhere a test cannot add to that.
    store = "SSL_CERT_FILE" if sys.platform == "linux" else "REQUESTS_CA_BUNDLE"
    monkeypatch.setenv(store, str(certificate))
    assert retrieve(tmp_path, address) == (NAMES, [])
