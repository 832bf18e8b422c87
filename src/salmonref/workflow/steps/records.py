"""Where each result's lineage record is kept."""

from pathlib import Path
from typing import Any

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.files import read_json

FORMAT_VERSION = 1
# Those whose version can change a result.
LIBRARIES = ("numpy", "pandas", "scipy", "emcee", "arviz_stats", "numba", "matplotlib")
RESULTS = Path("results")
# Messages of failed jobs, which the workflow repeats as its last words.
FAILURES = RESULTS / "logs" / "failures"
# What the workflow remembers between runs. Without it, every step runs again.
STATE = Path(".snakemake/salmonref")


def record_path(result: str) -> Path:
    return RESULTS / "lineage" / f"{Path(result).relative_to(RESULTS)}.json"


def read_record(root: Path, result: str) -> dict[str, Any]:
    try:
        return read_json(root / record_path(result))
    except FileNotFoundError:
        raise SalmonrefError(
            f"{result} has no lineage record. Rebuild it: snakemake --cores 8 --forcerun {result}"
        ) from None
