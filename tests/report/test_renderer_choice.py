"""A Quarto that is too old, or that fails, gives way to pandoc."""

import os
import sys

import pytest

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.report.renderers import with_fallback, with_quarto

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="its Quarto is a shell script")


def fake_quarto(folder, version, rendering):
    program = folder / "quarto"
    program.write_text(f'#!/bin/sh\n[ "$1" = --version ] && echo {version} && exit\n{rendering}\n')
    program.chmod(0o755)
    return str(program)


def render(folder, quarto, renderer):
    notices = []

    def build(quarto):
        return with_quarto(quarto, folder, "html").name if quarto else "by pandoc"

    return with_fallback(build, quarto, {"renderer": renderer}, notices.append), notices


@pytest.mark.parametrize(
    ("version", "rendering", "said"),
    [
        ("1.3.450", "mkdir _book", "Quarto 1.3.450 is older than 1.7"),
        ("1.8.2", "exit 1", "Quarto failed"),
        ("1.8.2", "exit 0", "Quarto failed"),
    ],
)
def test_under_auto_pandoc_takes_over_with_a_notice(tmp_path, version, rendering, said):
    made, (notice,) = render(tmp_path, fake_quarto(tmp_path, version, rendering), "auto")
    assert made == "by pandoc"
    assert notice.startswith(f"WARNING: {said}")


def test_a_newer_quarto_is_used(tmp_path):
    assert render(tmp_path, fake_quarto(tmp_path, "1.10.1", "mkdir _book"), "auto") == ("_book", [])


def test_a_quarto_that_was_asked_for_stops_the_run_with_its_own_words(tmp_path):
    with pytest.raises(SalmonrefError, match="no theme"):
        render(tmp_path, fake_quarto(tmp_path, "1.8.2", "echo no theme >&2; exit 1"), "quarto")


def test_a_whole_run_survives_a_broken_quarto(toy, tmp_path):
    project = toy.copy(tmp_path)
    project.configure(renderer="auto")
    fake_quarto(tmp_path, "1.8.2", "echo no theme >&2; exit 1")
    project.env["PATH"] = f"{tmp_path}{os.pathsep}{project.env['PATH']}"
    assert "so pandoc rendered the report" in project.snakemake(cores=1)
    assert "rendered by pandoc" in (project / "results/report/index.html").read_text("utf-8")
    assert "no theme" in (project / "results/logs/report.log").read_text("utf-8")
