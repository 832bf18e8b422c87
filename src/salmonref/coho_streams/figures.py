"""The figures of the coho stream study."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from salmonref.coho_streams.hockey_stick import profile_drop
from salmonref.coho_streams.reference_points import AGE, critical_harvest_rate, equilibrium_females
from salmonref.curves import hockey_stick
from salmonref.exhibits import style
from salmonref.exhibits.kinds import Plot

FEMALES = "Female spawners per km"
SMOLTS = "Smolts per km"


def _of(table: pd.DataFrame, stream: str) -> pd.DataFrame:
    return table[table["stream"] == stream]


def _example_survival(survival: pd.DataFrame, example: dict[str, Any]) -> pd.DataFrame:
    rows = survival[
        (survival["stock"] == example["survival_stock"]) & (survival["origin"] == "wild")
    ]
    return rows.assign(return_year=rows["brood_year"] + AGE)[["return_year", "marine_survival"]]


def _draw_stick(axis: Axes, fit: Any, reach: float, other: bool = False, **line: Any) -> None:
    alpha, capacity = (fit.other_alpha, fit.other_capacity) if other else (fit.alpha, fit.capacity)
    females = np.array([0, min(capacity / alpha, reach), reach])
    axis.plot(females, hockey_stick(females, alpha, capacity), **line)


def figure_1(
    series: pd.DataFrame,
    fits: pd.DataFrame,
    returns: pd.DataFrame,
    survival: pd.DataFrame,
    example: dict[str, Any],
) -> Plot:
    stream = example["stream"]
    rows = _of(series, stream).merge(fits[["stream", "alpha", "capacity"]], on="stream")
    expected = hockey_stick(rows["females_per_km"], rows["alpha"], rows["capacity"])
    parts = [
        rows.set_index("brood_year")["female_spawners"],
        _of(returns, stream).set_index("return_year")[["total_spawners", "exploitation_rate"]],
        _example_survival(survival, example).set_index("return_year"),
        np.log(rows["smolts_per_km"] / expected)
        .set_axis(rows["brood_year"] + AGE)
        .rename("residual"),
    ]
    data = pd.concat(parts, axis=1).sort_index().rename_axis("return_year")
    figure, axes = style.panels(4, 1, height=7, sharex=True)
    contents = [
        ("a  Spawners", "Fish", {"female_spawners": "Females", "total_spawners": "All adults"}),
        ("b  Exploitation", "Share of the return", {"exploitation_rate": ""}),
        ("c  Marine survival", "Adults per smolt", {"marine_survival": ""}),
        ("d  Smolts against the fitted curve", "ln(observed / fitted)", {"residual": ""}),
    ]
    for axis, (title, unit, columns) in zip(axes, contents, strict=True):
        axis.set_title(title)
        present = [column for column in columns if data[column].notna().any()]
        for column, marker in zip(present, style.MARKERS, strict=False):
            axis.plot(data[column], marker=marker, label=columns[column])
        if not present:
            style.mark_absent(axis, f"No data for {stream}")
            continue
        axis.set_ylabel(unit)
        if "residual" in columns:
            axis.axhline(0, color=style.GREY, linewidth=0.7)
        else:
            axis.set_ylim(bottom=0)
        if len(columns) > 1:
            axis.legend()
            style.thousands(axis.yaxis)
    style.years(axes[-1].xaxis)
    axes[-1].set_xlabel("Year of adult return")
    return Plot(
        data.reset_index(),
        f"Spawners, exploitation, marine survival and smolt production in one stream ({stream}). "
        "Panels c and d are placed at the year in which those smolts came back.",
        figure,
        notes=["Marine survival is from a later compilation, and runs past the document's years."],
    )


def figure_2(
    series: pd.DataFrame,
    fits: pd.DataFrame,
    example: dict[str, Any],
    female_share: float,
    scenarios: list[dict[str, float]],
) -> Plot:
    rows = _of(series, example["stream"])
    figure, axis = style.panels()
    caption = (
        f"Smolt production in one stream ({example['stream']}). Each broken line shows the smolts "
        "needed to replace the spawners at one marine survival and harvest rate. The stock settles "
        "where that line meets the curve, and dies out if the line lies above it."
    )
    if rows.empty:
        style.mark_absent(axis, f"coho_spawner_smolt has no series for {example['stream']}")
        return Plot(rows, caption, figure, status="needs_data")
    fit = next(_of(fits, example["stream"]).itertuples())
    settled = [
        float(
            equilibrium_females(
                fit.alpha, fit.capacity, s["survival"], s["harvest_rate"], female_share
            )
        )
        for s in scenarios
    ]
    reach = 1.08 * max(rows["females_per_km"].max(), *settled)
    axis.plot(rows["females_per_km"], rows["smolts_per_km"], "o", color=style.INK, label="Broods")
    _draw_stick(axis, fit, reach, color=style.INK, label="Hockey stick")
    for at, (scenario, females) in enumerate(zip(scenarios, settled, strict=True)):
        survival, rate = scenario["survival"], scenario["harvest_rate"]
        colour, label = (
            style.COLOURS[at % 6],
            f"Survival {100 * survival:g}%, harvest rate {rate:g}",
        )
        needed = reach / (survival * (1 - rate) * female_share)
        axis.plot([0, reach], [0, needed], style.DASHES[1 + at % 3], color=colour, label=label)
        axis.plot(females, fit.capacity * (females > 0), "D", ms=7, color=colour, clip_on=False)
    axis.set(
        xlim=(0, reach), ylim=(0, 1.1 * rows["smolts_per_km"].max()), xlabel=FEMALES, ylabel=SMOLTS
    )
    style.thousands(axis.yaxis)
    style.top_legend(figure, columns=3)
    notes = ["Diamonds mark the equilibria. The survival and harvest rates shown are our choice."]
    return Plot(rows, caption, figure, notes=notes)


def figure_3(
    series: pd.DataFrame, fits: pd.DataFrame, profiles: pd.DataFrame, fit: dict[str, Any]
) -> Plot:
    rows = -(-len(fits) // 2)
    figure, axes = style.panels(rows, 4, height=1.22 * rows + 0.5, squeeze=False)
    pairs, drop = axes.reshape(-1, 2), profile_drop(fit["confidence"])
    for at, ((curve, profile), row) in enumerate(zip(pairs, fits.itertuples(), strict=False)):
        points, heights = _of(series, row.stream), _of(profiles, row.stream)
        reach = 1.05 * points["females_per_km"].max()
        curve.plot(points["females_per_km"], points["smolts_per_km"], "o", ms=2.6, color=style.INK)
        _draw_stick(curve, row, reach, color=style.BLUE)
        if not row.is_maximum:
            _draw_stick(curve, row, reach, other=True, color=style.VERMILION, linestyle="--")
        curve.set(
            xlim=(0, reach), ylim=(0, 1.1 * points["smolts_per_km"].max()), ylabel="Smolts/km"
        )
        curve.set_title(style.shortened(row.stream, 22))
        style.thousands(curve.yaxis)
        profile.plot(heights["alpha"], heights["log_likelihood"], color=style.BLUE)
        profile.axhline(-drop, color=style.GREY, linestyle=":", linewidth=1)
        profile.set(xscale="log", ylim=(-4, 0.3), xticks=[30, 100, 300], ylabel="Δ log L")
        if at >= len(fits) - 2:
            curve.set_xlabel("Females per km")
            profile.set_xlabel("α (smolts/female)")
    for unused in pairs[len(fits) :].flat:
        unused.remove()
    return Plot(
        pd.concat([series[["stream", "brood_year", "females_per_km", "smolts_per_km"]], profiles]),
        "Each stream's broods and fitted hockey stick (left of each pair), and the profile "
        "log-likelihood of α below its maximum (right). The profile crosses the dotted line at the "
        f"{fit['confidence']:.0%} limits.",
        figure,
        notes=["A dashed curve is the highest peak of a stream that is reported at its lower one."],
    )


def figure_4(fry_lines: pd.DataFrame, fry_counts: pd.DataFrame, series: pd.DataFrame) -> Plot:
    figure, axes = style.small_multiples(fry_lines["stream"], row_height=1.9)
    for line in fry_lines.itertuples():
        axis, counts = axes[line.stream], _of(fry_counts, line.stream)
        seen = (counts if len(counts) else _of(series, line.stream))["females_per_km"]
        if seen.empty:
            style.mark_absent(axis, "No spawner series")
            continue
        ends = np.array([seen.min(), seen.max()])
        axis.plot(ends, (line.intercept + line.slope * ends) / 1000)
        axis.plot(counts["females_per_km"], counts["fry_per_km"] / 1000, "o", color=style.INK)
        axis.set(xlim=(0, None), ylim=(0, None))
    figure.supxlabel(FEMALES)
    figure.supylabel("Outmigrant fry per km (thousands)")
    note = "Without the counts, these are the printed lines, over each stream's range of spawners."
    return Plot(
        pd.concat([fry_lines, fry_counts]),
        "Fry that leave each stream in their first spring, against the density of spawners.",
        figure,
        notes=[note] if fry_counts.empty else [],
        status="partial" if fry_counts.empty else "built",
    )


def figure_5(
    fits: pd.DataFrame,
    fry_lines: pd.DataFrame,
    estimates: pd.DataFrame,
    fry_comparison: dict[str, Any],
) -> Plot:
    kept = pd.DataFrame({"stream": fry_comparison["no_migrants"], "slope": 0.0})
    slopes = pd.concat([fry_lines, kept]).drop_duplicates("stream")[["stream", "slope"]]
    either = pd.concat([fits.assign(printed=False), estimates.assign(printed=True)])
    data = slopes.merge(
        either.drop_duplicates("stream")[["stream", "alpha", "capacity", "printed"]]
    )
    figure, axes = style.panels(2, 1, height=6.4)
    labels = {
        "alpha": ("a  Productivity", "α (smolts per female)"),
        "capacity": ("b  Capacity", "K (smolts per km)"),
    }
    for axis, (name, (title, label)) in zip(axes, labels.items(), strict=True):
        used = ~data["stream"].isin(fry_comparison[f"left_out_of_{name}"])
        data[f"in_{name}_line"] = used
        if data.loc[used, "slope"].nunique() > 1:
            ends = np.array([0, data["slope"].max()])
            line = np.polyfit(data.loc[used, "slope"], data.loc[used, name], 1)
            axis.plot(ends, np.polyval(line, ends), color=style.GREY, linewidth=1)
        for row, inside in zip(data.itertuples(), used, strict=True):
            fill = style.BLUE if inside else "white"
            axis.plot(
                row.slope,
                getattr(row, name),
                "s" if row.printed else "o",
                ms=6,
                color=style.BLUE,
                mfc=fill,
            )
        axis.margins(y=0.12)
        axis.set_xlim(np.array([-0.05, 1.2]) * max(1, data["slope"].max()))
        axis.set(title=title, xlabel="Outmigrant fry per female", ylabel=label, ylim=(0, None))
        style.thousands(axis.yaxis)
    for axis, name in zip(axes, labels, strict=True):
        style.label_points(axis, data["slope"], data[name], data["stream"])
    return Plot(
        data,
        "Productivity (a) and capacity (b) against the rate at which fry leave the stream, with "
        "least-squares lines.",
        figure,
        notes=[
            "Open symbols are left out of the line. Squares use the printed α and K, for want of a "
            "series. A stream whose fry were all put back has a rate of zero."
        ],
    )


def figure_6(
    returns: pd.DataFrame,
    survival: pd.DataFrame,
    example: dict[str, Any],
    female_share: float,
    isocline_alphas: list[float],
) -> Plot:
    figure, axis = style.panels()
    history = _of(returns, example["stream"]).merge(_example_survival(survival, example))
    history = history.dropna(subset="exploitation_rate")
    grid = np.linspace(0, max([0.2, *(1.05 * history["marine_survival"])]), 401)
    curves = []
    for at, alpha in enumerate(isocline_alphas):
        rate = critical_harvest_rate(alpha, grid, female_share)
        axis.plot(
            100 * grid,
            np.where(np.roll(rate, -1) + rate > 0, rate, np.nan),
            style.DASHES[at % 4],
            label=f"α = {alpha:g}",
        )
        curves.append(
            pd.DataFrame({"alpha": alpha, "marine_survival": grid, "critical_rate": rate})
        )
    axis.set(
        xlim=(0, 100 * grid[-1]), ylim=(0, 1), xlabel="Marine survival (%)", ylabel="Harvest rate"
    )
    axis.text(0.03, 0.93, "Declining", transform=axis.transAxes, color=style.GREY)
    axis.text(0.6, 0.35, "Sustainable", transform=axis.transAxes, color=style.GREY)
    if len(history):
        x, y = 100 * history["marine_survival"], history["exploitation_rate"]
        axis.plot(x, y, "o-", color=style.INK, linewidth=0.6, label=example["stream"])
        style.label_points(axis, x, y, history["return_year"].astype(str))
    axis.legend(title="Smolts per female", loc="lower right")
    return Plot(
        pd.concat([*curves, history]),
        "The critical harvest rate h* against marine survival. A stream declines above and to the "
        "left of its curve.",
        figure,
        notes=[]
        if len(history)
        else [f"The path of {example['stream']} needs its exploitation rates."],
    )
