"""The document's Tables 7 and 8: each region's habitat, and the coho that it could carry."""

from typing import Any

import pandas as pd

from salmonref.studies.coho_regional.model import CHOSEN
from salmonref.workflow.exhibits.kinds import Cells, Table


def table_7(habitat: pd.DataFrame) -> Table:
    totals = habitat.groupby("region")[["streams", "length_km"]].sum().reset_index()
    data = pd.concat([habitat.astype({"stream_order": str}), totals.assign(stream_order="Total")])
    return Table(
        data.sort_values("region", kind="stable", ignore_index=True),
        "Streams that coho can reach in each region, by their highest stream order.",
        key=["region", "stream_order"],
        headings={
            "region": "Region",
            "stream_order": "Order",
            "streams": "Streams",
            "length_km": "Length (km)",
        },
        formats={"length_km": ",.0f"},
        cells=[Cells(role="restated")],
    )


def table_8(
    habitat: pd.DataFrame,
    predictive: pd.DataFrame,
    histories: pd.DataFrame,
    survivals: list[float],
    history: dict[str, Any],
) -> Table:
    lengths = habitat.groupby("region")["length_km"].sum()
    interior, order = history["interior"], history["largest_rearing_order"]
    small = (habitat["region"] == interior) & (habitat["stream_order"] <= order)
    if small.any():
        lengths[f"{interior} to order {order}"] = habitat.loc[small, "length_km"].sum()
    smolts = lengths * predictive.loc[predictive["model"] == CHOSEN, "beta"].mean()
    data = pd.DataFrame({"length_km": lengths, "smolts": smolts / 1e6})
    headings = {"region": "Region", "length_km": "Habitat (km)", "smolts": "Smolts (millions)"}
    for survival in survivals:
        data[f"adults_{survival:g}"] = smolts * survival
        headings[f"adults_{survival:g}"] = f"Adults at {100 * survival:g}% survival"
    recruits = histories["escapement"] / (1 - histories["exploitation_rate"])
    data["recruits"] = recruits.groupby(histories["region"]).mean()
    data["survival"] = 100 * histories.groupby("region")["marine_survival"].mean()
    headings |= {"recruits": "Past mean adults", "survival": "Past mean survival (%)"}
    return Table(
        data.rename_axis("region").reset_index(),
        "Each region's capacity from its habitat, beside its past returns before fishing.",
        status="partial" if data["recruits"].isna().all() else "built",
        key=["region"],
        headings=headings,
        formats=dict.fromkeys(headings, ",.0f") | {"smolts": ".2f", "survival": ".1f"},
        cells=[
            Cells(uses=["habitat", "predictive"]),
            Cells(columns=["length_km"], uses=["habitat"], role="restated"),
            Cells(columns=["recruits", "survival"], uses=["histories"]),
        ],
    )
