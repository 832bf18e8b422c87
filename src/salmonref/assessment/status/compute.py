"""A stock's status, as the results of a section."""

from typing import Any

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.status.section import assess_status
from salmonref.core.aliases import Settings


def compute(facts: Settings, dynamics: dict[str, Any], settings: Settings) -> dict[str, Any]:
    status = assess_status(Dynamics.from_arrays(dynamics), facts, settings["status"])
    return {"status": status.table, "life": status.life, "warnings": status.warnings}
