"""Cowichan's escapement from a coast-wide compilation."""

from pathlib import Path

import pandas as pd


def escapement(path: Path) -> pd.DataFrame:
    """Spawners of both origins, by another definition than Ogden's."""
    raw = pd.read_csv(path).query("population == 'cowichan'")
    return pd.DataFrame(
        {"year": raw["year"], "spawners": raw["tot_spawn"], "source_row": raw.index + 2}
    )
