"""`salmonref assess` from file to report: its wall time, disk, and largest process.

From the project's root: python benchmarks/assess.py [--against DIR] [--many] [--repeats N]

DIR is a clone of another release, with its own .venv. Release 0.2.0 forks its jobs on Linux, so it
is also timed without, as it runs on Windows. --many adds 200 stocks: the twenty, ten times over.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd
from pipeline import python_of, timed

TWENTY = Path("tests/cases/twenty_stocks.csv").resolve()
LIBRARY_CALL = """
import time
import salmonref
assess, start = salmonref.assess, time.perf_counter()
assess("1.csv")
print(f"The library call, one stock: {time.perf_counter() - start:.1f} s after import")
"""


def disk(folder: Path) -> str:
    """Hard links count once, as they do on the disk."""
    files = {(stat := path.stat()).st_ino: stat for path in folder.rglob("*")}
    size = sum(getattr(s, "st_blocks", s.st_size / 512) * 512 for s in files.values())
    return f"{size / 1e6:.0f} MB in {len(files):,} files and folders"


def assess(label: str, folder: Path, stocks: int, python: str = sys.executable) -> None:
    out = f"out_{time.monotonic_ns()}"
    arguments = ["salmonref", "assess", f"{stocks}.csv", "--out", out]
    timed(f"{label}, {stocks} stocks", folder, *arguments, python=python)
    print(f"  {disk(folder / out)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--against", type=Path)
    parser.add_argument("--many", action="store_true")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    twenty = pd.read_csv(TWENTY)
    tables = {
        1: twenty[twenty["stock"] == twenty["stock"][0]],
        20: twenty,
        200: pd.concat(twenty.assign(stock=twenty["stock"] + f" copy {n}") for n in range(10)),
    }
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for stocks, table in tables.items():
            table.to_csv(folder / f"{stocks}.csv", index=False)
        subprocess.run([sys.executable, "-c", LIBRARY_CALL], cwd=folder, check=True)
        for stocks in (1, 20):
            for _ in range(options.repeats):  # In turn, since a machine's speed drifts.
                assess("This release", folder, stocks)
                if options.against:
                    assess("The other release", folder, stocks, python_of(options.against))
            if options.against:
                os.environ["SALMONREF_PRELOAD"] = "0"
                assess("The other, not forking", folder, stocks, python_of(options.against))
                del os.environ["SALMONREF_PRELOAD"]
        if options.many:
            assess("This release", folder, 200)


if __name__ == "__main__":
    main()
