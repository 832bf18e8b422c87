"""make.py says what to do before it installs anything, and never waits without end."""

import runpy
import sys

import psutil
import pytest
from projects import ROOT


@pytest.fixture(scope="module")
def make():
    return runpy.run_path(str(ROOT / "make.py"))


def test_a_python_without_wheels_gives_way_to_another_or_says_which_to_install(make, monkeypatch):
    monkeypatch.setattr("sysconfig.get_python_version", lambda: "3.14")
    monkeypatch.setattr("shutil.which", lambda name: None)
    with pytest.raises(SystemExit, match=r"Install Python 3\.13 beside it"):
        make["suitable_python"]()


def test_an_intel_mac_is_sent_to_conda(make, monkeypatch):
    monkeypatch.setattr("sysconfig.get_platform", lambda: "macosx-10.9-universal2")
    monkeypatch.setattr("platform.machine", lambda: "x86_64")
    with pytest.raises(SystemExit, match="conda env create"):
        make["suitable_python"]()


def test_a_missing_wheel_is_told_from_a_missing_network(make):
    lacking = "ERROR: No matching distribution found for llvmlite==0.50.0"
    assert "no wheel of llvmlite==0.50.0" in make["explain_failed_install"](lacking)
    assert "proxy" in make["explain_failed_install"](f"Retrying after ProxyError\n{lacking}")


def test_a_stalled_installer_is_stopped_with_the_process_that_it_started(make, tmp_path):
    start_child = (
        "import pathlib, subprocess, sys;"
        "child = subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(600)']);"
        "pathlib.Path(sys.argv[1]).write_text(str(child.pid)); child.wait()"
    )
    assert not make["succeeds_within"]([sys.executable, "-c", start_child, tmp_path / "pid"], 3)
    pid = int((tmp_path / "pid").read_text())
    running = [p for p in psutil.process_iter() if p.pid == pid and p.status() != "zombie"]
    psutil.wait_procs(running, timeout=2)
    assert not [p for p in running if p.is_running() and p.status() != "zombie"]


def test_the_pinned_quarto_is_the_same_everywhere(make):
    assert f'"quarto-cli=={make["QUARTO"]}"' in (ROOT / "pyproject.toml").read_text()
    assert make["QUARTO"] in (ROOT / ".github/workflows/ci.yml").read_text()


def test_libraries_are_compiled_once_where_python_would_keep_no_bytecode(
    make, monkeypatch, tmp_path
):
    (tmp_path / "library.py").write_text("")
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    monkeypatch.delenv("PYTHONPYCACHEPREFIX", raising=False)
    names = make["compile_imports"].__globals__
    monkeypatch.setitem(names, "PYTHON", sys.executable)
    monkeypatch.setitem(names, "ROOT", tmp_path)
    monkeypatch.setitem(names, "IMPORTS", "import library")
    make["compile_imports"]()
    assert list(tmp_path.glob("__pycache__/library.*.pyc"))
