"""One stock's warnings and main figures, from the other sections."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from salmonref.assessment.caveats import RANKS
from salmonref.assessment.tables import advised
from salmonref.core.aliases import Settings
from salmonref.workflow.exhibits.kinds import Number


def _summary(
    facts: Settings, benchmarks: pd.DataFrame, status: pd.DataFrame, forecast: pd.DataFrame | None
) -> dict[str, Any]:
    medians = advised(benchmarks, facts)["q50"]
    row = {f"goal_{end}": facts.get(f"{end}_long_term", np.nan) for end in ("low", "high")}
    row |= {name: medians.get(("long_term", name), np.nan) for name in ("s_gen", "s_msy", "u_msy")}
    row["recent_u_msy"] = medians.get(("recent", "u_msy"), np.nan)
    latest = status.iloc[-1] if len(status) else {}
    row |= {"status_year": latest.get("year"), "status": latest.get("status")}
    whole = [] if forecast is None else forecast[forecast["age"] == "all"].to_dict("records")
    for name in ("year", "q10", "q50", "q90"):
        row[f"forecast_{name}"] = whole[0][name] if whole else np.nan
    return row


def compute(
    details: Settings,
    facts: Settings,
    benchmarks: pd.DataFrame,
    status: pd.DataFrame,
    all_warnings: Sequence[pd.DataFrame],
    forecast: pd.DataFrame | None = None,
) -> dict[str, Any]:
    """`all_warnings` has a table from each of the other sections."""
    of_reading = [{"kind": "reading", "text": str(text)} for text in details.get("warnings", [])]
    rows = [row for table in all_warnings for row in table.to_dict("records")] + of_reading
    rows.sort(key=lambda row: RANKS.get(row["kind"], 0))
    warnings = pd.DataFrame(rows, columns=["kind", "text"], dtype=str).drop_duplicates("text")
    row = _summary(facts, benchmarks, status, forecast) | {"warnings": len(warnings)}
    types = {"status_year": "Int64", "forecast_year": "Int64", "status": "str"}
    return {
        "summary": pd.DataFrame([row]).astype(types),
        "warnings": warnings,
        "reading": {"account": details["account"]},
    }


def numbers_overview(warnings: pd.DataFrame, reading: Settings) -> dict[str, Number]:
    numbers = {}
    for name, label, texts in (
        ("opening", "Warnings on the stock", [*warnings["text"]]),
        ("reading", "Remarks on how its files were read", reading["account"]),
    ):
        numbers[name] = Number(len(texts), label)
        numbers |= {f"{name}/{at}": Number(text, label) for at, text in enumerate(texts)}
    return numbers
