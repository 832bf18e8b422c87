"""The Skeena and Nass working group's files as tidy tables."""

from pathlib import Path

import pandas as pd


def skeena_nass_broods(path: Path, skeena_nass_version: str) -> pd.DataFrame:
    """One version of the brood tables, in fish of both sexes."""
    raw = pd.read_csv(path)
    raw = raw[raw["Label"] == skeena_nass_version].assign(source_row=lambda rows: rows.index + 2)
    names = {"Stock": "stock", "Year": "brood_year", "Spn": "spawners", "Rec": "recruits"}
    return raw.rename(columns=names).dropna(subset=["spawners", "recruits"], how="all")


def skeena_nass_goals(path: Path) -> pd.DataFrame:
    """A stock of several lakes has a row for their total."""
    raw = pd.read_csv(path).assign(source_row=lambda rows: rows.index + 2)
    whole = (raw["Lake"] == "Total") | ~raw["Stock"].duplicated(keep=False)
    return raw[whole].rename(columns={"Stock": "stock", "Smax_Spn": "s_max"})
