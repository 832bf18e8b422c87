"""Wall time of whole runs, each in a new project, and the memory of the largest job.

With the data in reach (a network, or SALMONREF_MIRROR):
python benchmarks/pipeline.py [--against DIR]

DIR is a clone of another release, with its own .venv. Its full run is timed first.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil


def timed(label: str, folder: Path, *arguments: str, python: str = sys.executable) -> None:
    """Run a module with its arguments on all cores."""
    command = [python, "-m", *arguments, "--cores", str(os.cpu_count())]
    start, peak, log = time.perf_counter(), 0, folder / "benchmark.log"
    with log.open("w") as output:
        process = psutil.Popen(command, cwd=folder, stdout=output, stderr=output)
        while process.poll() is None:
            try:
                peak = max([peak, *(p.memory_info().rss for p in process.children(recursive=True))])
            except psutil.Error:  # A job ended just then.
                continue
            time.sleep(0.2)
    said = log.read_text(encoding="utf-8")
    if process.returncode:
        sys.exit(said[-3000:])
    seconds, lines = time.perf_counter() - start, len(said.splitlines())
    print(f"{label}: {seconds:.1f} s, largest job {peak / 1e6:.0f} MB, {lines} lines", flush=True)


def python_of(clone: Path) -> str:
    return str(clone.resolve() / ".venv" / Path(sys.executable).relative_to(sys.prefix))


def new_project(folder: Path, python: str = sys.executable) -> Path:
    subprocess.run([python, "-m", "salmonref", "init", folder], check=True, capture_output=True)
    return folder


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--against", type=Path)
    other = parser.parse_args().against
    if mirror := os.environ.get("SALMONREF_MIRROR"):
        os.environ["SALMONREF_MIRROR"] = str(Path(mirror).resolve())
    with tempfile.TemporaryDirectory() as name:
        if other:
            theirs = new_project(Path(name, "other"), python_of(other))
            timed("The other release", theirs, "snakemake", python=python_of(other))
        project = new_project(Path(name, "full"))
        timed("Everything", project, "snakemake")
        timed("Nothing to do", project, "snakemake")
        timed("Quick, after that", project, "snakemake", "--config", "quick=true")
        timed("Back to a full run", project, "snakemake")
        table = project / "raw_data/tables/cowichan_chinook.csv"
        table.write_text(table.read_text().replace("24727", "24728"))
        timed("A changed Cowichan value", project, "snakemake")


if __name__ == "__main__":
    main()
