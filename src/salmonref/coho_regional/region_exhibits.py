"""The exhibits of habitat, history and hindcast for the two regions."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection

from salmonref.coho_regional.model import CHOSEN
from salmonref.exhibits import style
from salmonref.exhibits.kinds import Cells, Number, Plot, Table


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


def figure_14(atlas: pd.DataFrame, habitat: pd.DataFrame) -> Plot:
    regions = (habitat if atlas.empty else atlas).groupby("region")
    figure, axes = style.small_multiples(
        regions.groups, columns=2, row_height=2.6 if atlas.empty else 4, sharey=atlas.empty
    )
    for region, rows in regions:
        axis = axes[region]
        if atlas.empty:
            axis.bar(rows["stream_order"], rows["length_km"])
            axis.set(xlabel="Highest stream order", ylabel="Accessible length (km)")
            continue
        for access, colour, dash in (
            ("accessible", style.BLUE, "-"),
            ("inaccessible", style.VERMILION, ":"),
        ):
            reaches = rows[rows["access"] == access].groupby("reach")[["longitude", "latitude"]]
            axis.add_collection(
                LineCollection(
                    [line.to_numpy() for _, line in reaches], color=colour, ls=dash, lw=0.6
                )
            )
        axis.autoscale()
        axis.set(
            xlabel="Longitude (°E)",
            ylabel="Latitude (°N)",
            aspect=1 / np.cos(np.radians(rows["latitude"].mean())),
        )
    if atlas.empty:
        caption = "Accessible habitat by stream order, in place of the map."
        return Plot(habitat, caption, figure, status="needs_data")
    return Plot(atlas, "Reaches that coho can (solid) and cannot (dotted) get to.", figure)


def figure_15(histories: pd.DataFrame) -> Plot:
    figure, axes = style.panels(2, 1, height=4.8, sharex=True)
    labels = {"marine_survival": "Marine survival (%)", "exploitation_rate": "Exploitation (%)"}
    for axis, (name, label) in zip(axes, labels.items(), strict=True):
        if histories[name].isna().all():
            style.mark_absent(axis, f"{label}: no data")
            continue
        for (region, rows), dash, marker in zip(
            histories.groupby("region"), style.DASHES, "ox", strict=False
        ):
            axis.plot(rows["return_year"], 100 * rows[name], dash, marker=marker, label=region)
        axis.set(ylabel=label, ylim=(0, None))
    style.top_legend(figure)
    axes[-1].set_xlabel("Return year")
    note = (
        "Where the coastal region has no exploitation rates it takes the interior's, and the lines "
        "coincide. The interior's early exploitation is a constant, and its early survival is "
        "predicted from the coast's."
    )
    gaps = histories[list(labels)].isna().to_numpy()
    if gaps.all():
        axes[-1].set_xticks([])
    status: Any = "needs_data" if gaps.all() else "partial" if gaps.any() else "built"
    return Plot(
        histories,
        "The survival and harvest that drive the hindcast.",
        figure,
        notes=[note],
        status=status,
    )


def figure_16(hindcast: pd.DataFrame) -> Plot:
    groups = {
        f"{region}, {count} populations": rows
        for (region, count), rows in hindcast.groupby(["region", "populations"])
    }
    figure, axes = style.small_multiples(groups or [""], columns=2 if groups else 1, row_height=2.6)
    for title, rows in groups.items():
        axis, years = axes[title], rows["return_year"]
        fish = rows[["q05", "q25", "q50", "q75", "q95", "observed"]] / 1000
        axis.vlines(years, fish["q05"], fish["q95"], style.BLUE, lw=0.7, label="90% of trials")
        axis.vlines(years, fish["q25"], fish["q75"], style.SKY, lw=4.5, label="50% of trials")
        axis.plot(years, fish["q50"], "_", color=style.BLUE, ms=4.5, mew=1.2, label="Median")
        axis.plot(years, fish["observed"], "o-", color=style.INK, ms=2, lw=0.7, label="Observed")
        region = hindcast[hindcast["region"] == rows["region"].iloc[0]]
        top = 1.05 * region[["q95", "observed"]].max(axis=None) / 1000
        axis.set(xlabel="Return year", ylabel="Escapement (thousands)", ylim=(0, top))
    if not groups:
        style.mark_absent(axes[""], "No regional history to replay")
    style.top_legend(figure)
    caption = "Each region's replayed escapement (boxes and whiskers) against that observed."
    return Plot(hindcast, caption, figure, status="built" if groups else "needs_data")


def numbers_regions(yields: pd.DataFrame, hindcast: pd.DataFrame) -> dict[str, Number]:
    found = {
        f"{end}_survival": Number(share, f"The {end} marine survival tried", uses=["yields"])
        for end, share in (
            ("lowest", yields["survival"].min()),
            ("highest", yields["survival"].max()),
        )
    }
    for survival, rows in yields[yields["model"] == CHOSEN].groupby("survival"):
        at, rates = f"at a marine survival of {survival:g}", rows["u_msy"]
        counts, edges = np.histogram(rates, np.linspace(0, 1, 21))
        facts = {
            "unsustainable": (100 * rates.isna().mean(), "Streams (%) that decline unfished"),
            "median_u_msy": (rates.fillna(0).median(), "Median U_{MSY}"),
            "modal_u_msy": (edges[counts.argmax()] + 0.025, "Commonest U_{MSY}, in bins of 0.05,"),
        }
        for name, (value, label) in facts.items():
            found[f"{name}_{survival:g}"] = Number(value, f"{label} {at}", uses=["yields"])
    for region, rows in hindcast.groupby("region"):
        rows = rows[rows["populations"] == rows["populations"].max()]
        label = f"Median ratio of replayed to observed escapement, {region}"
        found[f"hindcast/{region}"] = Number(
            (rows["q50"] / rows["observed"]).median(), label, uses=["hindcast"]
        )
    return found
