"""The trials of harvest rules, as the results of a section."""

from collections.abc import Sequence
from typing import Any

from salmonref.assessment.dynamics import Dynamics
from salmonref.assessment.harvest.section import try_rules
from salmonref.assessment.stock import Streams
from salmonref.core.aliases import Settings


def compute(
    facts: Settings, dynamics: dict[str, Any], settings: Settings, streams: Streams
) -> dict[str, Any]:
    members = [(Dynamics.from_arrays(dynamics), facts)]
    tried = try_rules(facts["stock"], members, settings["status"], settings["harvest"], streams(""))
    return {"harvest": tried.tables["harvest"], "trials": tried.trials}


def compute_fishery(
    facts: Sequence[Settings],
    dynamics: Sequence[dict[str, Any]],
    settings: Settings,
    details: Settings,
    streams: Streams,
) -> dict[str, Any]:
    tried = try_rules(
        details["stock"],
        list(zip(map(Dynamics.from_arrays, dynamics), facts, strict=True)),
        settings["status"],
        settings["harvest"],
        streams(""),
        fishery=True,
        absent=details["absent"],
    )
    return {"harvest": tried.tables["harvest"], "trials": tried.trials}
