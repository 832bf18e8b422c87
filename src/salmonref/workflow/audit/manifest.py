"""The manifest of a run: writing it, reading it, and checking files against it."""

import platform
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.audit.graph import Facts, Graph
from salmonref.workflow.audit.run import Run
from salmonref.workflow.files import read_json, sha256
from salmonref.workflow.steps.code import locate
from salmonref.workflow.steps.plan import project_files
from salmonref.workflow.steps.records import FORMAT_VERSION, RESULTS, record_path

MANIFEST = "manifest.json"
REPORT = RESULTS / "report"
KINDS = {"results": "result", "raw_data": "input", "config": "settings"}


def describe(root: Path, graph: Graph, settings: Facts) -> Facts:
    """Hashes as the steps recorded them; only files that no step recorded are hashed now."""
    unrecorded = project_files(root)
    unrecorded += [
        p.relative_to(root).as_posix() for p in (root / REPORT).rglob("[!.]*") if p.is_file()
    ]
    unrecorded += [record_path(path).as_posix() for path in graph.files]
    hashes = {name: sha256(locate(root, name)) for name in unrecorded}
    for step in graph.steps.values():
        hashes |= step["code"] | step["sources"]
    hashes |= {path: file["sha256"] for path, file in graph.files.items()}
    packages = {package.name.lower(): package.version for package in metadata.distributions()}
    return {
        "format_version": FORMAT_VERSION,
        "software": {"python": platform.python_version(), **dict(sorted(packages.items()))},
        "platform": f"{platform.system()} {platform.machine()}",
        "settings": settings,
        "hashes": dict(sorted(hashes.items())),
        "steps": graph.steps,
        "files": graph.files,
    }


def read_manifest(folder: Path) -> Facts:
    path = folder / MANIFEST
    try:
        manifest = read_json(path)
        version = manifest["format_version"]
    except (FileNotFoundError, NotADirectoryError):
        raise SalmonrefError(
            f"{path} is missing. A whole run writes it last: snakemake --cores 8"
        ) from None
    except (ValueError, KeyError, TypeError):
        raise SalmonrefError(f"{path} is damaged. Delete it and run snakemake again.") from None
    if version > FORMAT_VERSION:
        raise SalmonrefError(f"{path} was written by a newer salmonref. Upgrade to read it.")
    return manifest


def open_run(folder: Path, study: str = "") -> Run:
    """A `study` outside the default run has a manifest of its own, in its folder."""
    manifest = read_manifest(folder / study if (folder / study / MANIFEST).is_file() else folder)
    return Run(folder, Graph(manifest["files"], manifest["steps"]))


def mismatches(root: Path, hashes: dict[str, str]) -> Iterator[str]:
    """A line for each file that is no longer what the manifest says."""
    for name in sorted({*hashes, *project_files(root)}):
        path, kind = locate(root, name), KINDS.get(name.partition("/")[0], "code")
        if name not in hashes:
            yield f"added {kind}: {name}"
        elif not path.is_file():
            yield f"missing {kind}: {name}"
        elif sha256(path) != hashes[name]:
            yield f"changed {kind}: {name}"
