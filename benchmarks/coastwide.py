"""How the CPU time and memory of the target `coastwide` grow, on simulated stocks.

Usage: python benchmarks/coastwide.py [STOCKS ...]
The default is as many stocks as the real coast has, and ten times that, which takes half an hour.
"""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from salmonref.studies.coastwide.simulation import compilation
from salmonref.workflow.project.layout import lay_out

# Each job is then a child that is waited for, so its time and memory are counted.
ENVIRONMENT = {"SALMONREF_PRELOAD": "0", "SALMONREF_OFFLINE": "1"}


def measure(count: int) -> tuple[float, float, float]:
    """CPU seconds of the whole target and of its fits, and the largest process so far in MB."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        lay_out(folder, ["coastwide", "assessment"])
        for kind, table in zip(("broods", "stocks"), compilation(count), strict=True):
            table.to_csv(folder / f"raw_data/local/coastwide_{kind}.csv", index=False)
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        command = [sys.executable, "-m", "snakemake", "coastwide", "--cores", "all"]
        subprocess.run(
            command, cwd=folder, env=os.environ | ENVIRONMENT, check=True, capture_output=True
        )
        logs = (folder / "results/logs/coastwide_fit").glob("*.log")
        fits = sum(float(log.read_text().split()[-1].rstrip(".")) for log in logs)
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return sum(used[:2]) - before, fits, used.ru_maxrss / 1024


if __name__ == "__main__":
    for count in map(int, sys.argv[1:] or (356, 3560)):
        whole, fits, memory = measure(count)
        print(f"{count} stocks: {whole:.0f} CPU s, {fits:.0f} in fits; {memory:.0f} MB", flush=True)
