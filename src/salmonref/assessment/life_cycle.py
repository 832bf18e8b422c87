"""A stock's rows as every model needs them: parents, and their natural-origin adult offspring."""

import pandas as pd

from salmonref.assessment.origin.rows import has_origin as has_origin
from salmonref.assessment.origin.rows import natural_origin_rows
from salmonref.assessment.stages.rows import ASSUMED, MIRRORED, has_returns, has_smolts, smolt_rows
from salmonref.core.aliases import Settings
from salmonref.core.errors import SalmonrefError


def as_adults(rows: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """Allow for smolts and for origin. Rows with neither, or converted already, are unchanged."""
    if has_smolts(rows):
        rows = smolt_rows(rows, settings)
    return natural_origin_rows(rows, settings) if has_origin(rows) else rows


def recruits_are_inferred(rows: pd.DataFrame, settings: Settings) -> bool:
    """Whether the recruits are smolts times the setting marine_survival, and were never counted."""
    return has_smolts(rows) and ASSUMED in smolt_rows(rows, settings)


def require_adults(rows: pd.DataFrame, settings: Settings) -> None:
    """Refuse harvest advice where nothing says how many adults the smolts become."""
    if not has_smolts(rows) or has_returns(rows := smolt_rows(rows, settings), settings):
        return
    reason = (
        "Its recruits are a fixed multiple of its smolts, so they cannot be counted adults."
        if MIRRORED in rows
        else "Smolts are not adults, and the data have too few adult returns, or none, to say "
        "how many survive."
    )
    raise SalmonrefError(
        f"There is no harvest advice without a marine survival. {reason} Add the returns, or set "
        "marine_survival, such as 0.05 for 5%."
    )
