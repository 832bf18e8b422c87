"""The spawner-smolt series that the regional model is fitted to."""

from typing import Any

import pandas as pd

from salmonref.errors import SalmonrefError
from salmonref.selection import Selection

MIN_STREAMS = 3


def with_washington(
    counts: pd.DataFrame, washington: pd.DataFrame, female_share: float
) -> pd.DataFrame:
    """Add new streams, and the later years of known ones. A known stream keeps its own length."""
    known = counts.groupby("stream").agg(last=("brood_year", "max"), length=("length_km", "first"))
    extra = washington.join(known, on="stream")
    extra = extra[~(extra["brood_year"] <= extra["last"])]
    extra = extra.assign(
        length_km=extra["length"].fillna(extra["length_km"]),
        female_spawners=extra["spawners"] * female_share,
    )
    return pd.concat([counts, extra.dropna(subset="length_km")[list(counts)]], ignore_index=True)


def usable_series(counts: pd.DataFrame, settings: dict[str, Any]) -> tuple[pd.DataFrame, list[str]]:
    """Spawners of both sexes and smolts, per km, and notices of what was left out."""
    chosen = Selection(counts, "stream", "brood_year")
    chosen.keep_years_by_group(settings["brood_years"], "coho_regional.series.brood_years")
    chosen.keep_positive("female_spawners", "smolts")
    chosen.keep_long_enough(settings["min_years"])
    rows = chosen.rows.sort_values(["stream", "brood_year"], ignore_index=True)
    if rows["stream"].nunique() < MIN_STREAMS:
        raise SalmonrefError(
            f"coho_spawner_smolt has fewer than {MIN_STREAMS} usable streams, too few for a "
            "regional model. Add streams, or build only `snakemake --cores 8 coho_streams`."
        )
    series = rows[["stream", "brood_year"]].assign(
        spawners=rows["female_spawners"] / settings["female_share"] / rows["length_km"],
        smolts=rows["smolts"] / rows["length_km"],
    )
    return series, chosen.notices
