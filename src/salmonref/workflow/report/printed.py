"""The documents' printed values, as the report sets them beside ours."""

from salmonref.workflow.audit.graph import Facts
from salmonref.workflow.audit.run import Run
from salmonref.workflow.audit.scorecard import UNREADABLE
from salmonref.workflow.exhibits.text import shown

# Each verdict has a shape, so that none is told by colour alone.
MARKS = {"match": "✓", "differs": "✗", "restated": "=", "untested": "?"}


def cells_of(run: Run, study: str, exhibit: str | None = None) -> list[Facts]:
    """A study's rows of the scorecard, or those of one of its exhibits."""
    rows = run.scorecard.values()
    return [row for row in rows if row["study"] == study and exhibit in (None, row["exhibit"])]


def is_informative(cell: Facts) -> bool:
    return cell.get("informative") == "True"


def decimals(cell: Facts) -> int:
    """How many the document printed."""
    return len(cell["published"].partition(".")[2])


def as_printed(cell: Facts, spec: str = "") -> str:
    text = cell["published"]
    return text if text == UNREADABLE else shown(float(text), spec or f",.{decimals(cell)}f")


def as_run_id(cell: Facts) -> str:
    return cell["id"].replace("/", "/as_run/", 1)
