"""A document's conclusions, each put as a test on our results."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from salmonref.workflow.exhibits.kinds import Table

# The exhibit function of this name returns a study's claims.
PRODUCT = "table_claims"


@dataclass(frozen=True)
class Claim:
    """One conclusion of an abstract, in our words.

    `holds` is the test's answer as written, or None where it cannot be tested. `finding` says what
    was tested and found. `as_run` and `later_data` are the same test's answers as the document's
    program evidently ran, and on the years since. `uses` names the inputs behind the test, where
    they are fewer than the function's. `quote` is the abstract's own sentence, which is shown
    wherever the conclusion fails.
    """

    statement: str
    holds: bool | None
    finding: str
    as_run: bool | None = None
    later_data: bool | None = None
    uses: Sequence[str] | None = None
    quote: str = ""


def judged(claim: Claim, evidence: str) -> dict[str, str]:
    """A row of claims.csv. Simulated data can test no conclusion about real fish."""

    def outcome(holds: bool | None) -> str:
        return "" if holds is None or evidence == "simulated" else "holds" if holds else "fails"

    preface = "On simulated data only. " if evidence == "simulated" else ""
    if claim.quote and outcome(claim.holds) == "fails":
        preface = f"The abstract says: “{claim.quote}” "
    return {
        "claim": claim.statement,
        "outcome": outcome(claim.holds) or "untested",
        "as_run": outcome(claim.as_run),
        "later_data": outcome(claim.later_data),
        "finding": preface + claim.finding,
        "evidence": evidence,
    }


def _answer(row: dict[str, str]) -> str:
    others = (("as run", row["as_run"]), ("with later data", row["later_data"]))
    differing = [
        f"{outcome} {how}" for how, outcome in others if outcome not in ("", row["outcome"])
    ]
    return "; ".join([row["outcome"].capitalize(), *differing])


def as_table(rows: Sequence[dict[str, str]]) -> Table:
    """The table that opens a chapter, from `judged` claims."""
    data = pd.DataFrame(rows).drop(columns="evidence").assign(answer=[*map(_answer, rows)])
    headings = {"claim": "The document concludes", "answer": "Here", "finding": "What we find"}
    notes = []
    if data["answer"].str.contains("as run").any():
        notes = ["“As run” follows what the authors' program seems to have done, and not the text."]
    return Table(data, "Do the document's conclusions hold?", ["claim"], headings, notes=notes)
