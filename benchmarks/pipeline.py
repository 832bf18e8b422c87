"""Wall time of whole runs, each in a new project, and the memory of the largest job.

With the data in reach (a network, or SALMONREF_MIRROR): python benchmarks/pipeline.py
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil


def timed(label: str, folder: Path, *arguments: str) -> None:
    command = [sys.executable, "-m", "snakemake", *arguments, "--cores", str(os.cpu_count())]
    start, peak = time.perf_counter(), 0
    with (folder / "benchmark.log").open("w") as log:
        process = psutil.Popen(command, cwd=folder, stdout=log, stderr=log)
        while process.poll() is None:
            try:
                peak = max([peak, *(p.memory_info().rss for p in process.children(recursive=True))])
            except psutil.Error:  # A job ended just then.
                continue
            time.sleep(0.2)
    if process.returncode:
        sys.exit((folder / "benchmark.log").read_text()[-3000:])
    print(
        f"{label}: {time.perf_counter() - start:.1f} s, largest job {peak / 1e6:.0f} MB", flush=True
    )


def new_project(folder: Path) -> Path:
    subprocess.run(
        [sys.executable, "-m", "salmonref", "init", folder], check=True, capture_output=True
    )
    return folder


def main() -> None:
    if mirror := os.environ.get("SALMONREF_MIRROR"):
        os.environ["SALMONREF_MIRROR"] = str(Path(mirror).resolve())
    with tempfile.TemporaryDirectory() as name:
        timed("Quick", new_project(Path(name, "quick")), "--config", "quick=true")

        project = new_project(Path(name, "full"))
        timed("Everything", project)
        timed("Nothing to do", project)
        table = project / "raw_data/tables/cowichan_chinook.csv"
        table.write_text(table.read_text().replace("24727", "24728"))
        timed("A changed Cowichan value", project)

        project = new_project(Path(name, "documents"))
        for page in (project / "report/further").glob("*.qmd"):
            (project / "rules" / f"{page.stem.partition('-')[2]}.smk").unlink()
            page.unlink()
        timed("The documents and the report, without the further analyses", project)


if __name__ == "__main__":
    main()
