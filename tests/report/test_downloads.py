"""The copies of results in a web report."""

import json
import zipfile
from pathlib import Path

import pytest

from salmonref.workflow.audit.graph import Graph
from salmonref.workflow.audit.run import Run
from salmonref.workflow.files import replacing
from salmonref.workflow.report.downloads import copy_downloads

TABLE = "stock,fish\n'=Rivière,-5\n"


@pytest.fixture
def run(tmp_path):
    files = {}
    for study in ("assessment", "assessment-alder"):
        description = json.dumps({"study": study, "name": "figure_curve", "values": []})
        files[f"{study}/described/figure_curve.json"] = description
        files |= {f"{study}/figure_curve.png": "picture", f"{study}/figure_curve.csv": TABLE}
    for name, text in files.items():
        with replacing(tmp_path / "results" / name) as path:
            path.write_bytes(text.encode())
    return Run(tmp_path / "results", Graph({f"results/{name}": {} for name in files}, {}))


def test_a_stocks_data_share_an_archive_and_text_is_guarded_once(run, tmp_path):
    copy_downloads(run, tmp_path)
    downloads, copy = tmp_path / "downloads", TABLE.encode("utf-8-sig")
    assert (downloads / "assessment/figure_curve.csv").read_bytes() == copy
    assert [path.name for path in (downloads / "assessment-alder").iterdir()] == [
        "figure_curve.png"
    ]
    with zipfile.ZipFile(downloads / "assessment-alder.zip") as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == {
            "figure_curve.csv": copy
        }


@pytest.mark.parametrize("can_link", [True, False])
def test_a_report_keeps_its_picture_when_the_result_is_replaced(
    run, tmp_path, monkeypatch, can_link
):
    def refuse(*paths):
        raise OSError("This drive has no hard links")

    if not can_link:
        monkeypatch.setattr(Path, "hardlink_to", refuse)
    copy_downloads(run, tmp_path)
    result, copy = (
        tmp_path / f"{top}/assessment/figure_curve.png" for top in ("results", "downloads")
    )
    assert copy.samefile(result) == can_link
    with replacing(result) as path:
        path.write_text("another")
    assert copy.read_text() == "picture"
