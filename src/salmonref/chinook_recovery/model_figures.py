"""Figures of the simulation: its structure, its trajectories and its response surfaces."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Patch, Polygon
from matplotlib.ticker import MaxNLocator

from salmonref.chinook_recovery.indicators import INDICATORS, LOWER_IS_BETTER
from salmonref.chinook_recovery.labels import LABELS
from salmonref.exhibits import style
from salmonref.exhibits.kinds import Plot

# Name: (x, y, text, whether it is set by the scenario).
BOXES = {
    "brood": (0, 5, "Hatchery brood (14)", False),
    "spawners": (4, 5, "Natural spawners (15)", False),
    "releases": (0, 4, "Releases (1)", False),
    "smolts": (4, 4, "Smolts (3)", False),
    "reared": (0, 3, "Hatchery recruits (2, 18)", False),
    "wild": (4, 3, "Natural recruits (4)", False),
    "sea": (2, 3, "Marine regime φ", True),
    "run": (2, 2, "Return at ages 3–5 (5–9)", False),
    "harvest": (0, 1, "Harvest rate r (10)", True),
    "terminal": (2, 1, "Return to the river (11)", False),
    "fsc": (4, 0, "In-river catch (12)", False),
    "escapement": (2, 0, "Escapement (13)", False),
    "take": (2, 6, "Brood-take rate s", True),
}
ARROWS = (
    "take brood, take spawners, brood releases, spawners smolts, releases reared, smolts wild, "
    "sea reared, sea wild, reared run, wild run, run terminal, harvest terminal, "
    "terminal escapement, terminal fsc"
)
SYMBOLS = ("s", "P", "^", "D", "v", "<", "*", "o")
LABEL_ROOM = 0.1  # Of a panel's side.
MOST_CONTOURS = 6
COST_LEVELS = [m * 10**power for power in range(1, 6) for m in (1, 3)]


def figure_5() -> Plot:
    figure, axis = style.panels(height=5)
    axis.set(xlim=(-1.15, 4.9), ylim=(-0.4, 6.4))
    axis.set_axis_off()
    shapes = {}
    for name, (x, y, text, chosen) in BOXES.items():
        slant = 0.08 * chosen
        corners = [
            (-0.75 - slant, -0.25),
            (0.75 - slant, -0.25),
            (0.75 + slant, 0.25),
            (-0.75 + slant, 0.25),
        ]
        fill = "white" if chosen else "#D6E9F5"
        shapes[name] = axis.add_patch(
            Polygon(np.add(corners, (x, y)), fc=fill, ec=style.INK, lw=0.8)
        )
        axis.text(x, y, text, ha="center", va="center")
    links = [pair.split() for pair in ARROWS.split(", ")]
    arrow = {"arrowstyle": "-|>", "color": style.INK}
    for start, end in links:
        ends = {"patchA": shapes[start], "patchB": shapes[end]}
        axis.annotate("", BOXES[end][:2], BOXES[start][:2], arrowprops=arrow | ends)
    axis.plot([1.25, -1, -1], [0, 0, 6], color=style.INK, linewidth=1)
    axis.annotate(
        "", BOXES["take"][:2], (-1, 6), arrowprops=arrow | {"patchB": shapes["take"], "shrinkA": 0}
    )
    return Plot(
        pd.DataFrame([*links, ["escapement", "take"]], columns=["from", "to"]),
        "One generation of the model. Shaded boxes are fish, slanted ones are set by the scenario, "
        "and numbers are the document's equations.",
        figure,
    )


def figure_11(
    trajectories: pd.DataFrame, objectives: dict[str, Any], example: dict[str, str]
) -> Plot:
    figure, axes = style.panels(3, 1, height=6.2, sharex=True)
    titles = {
        "median": "a  Median of all trials",
        "recovered": "b  A trial that recovers, then falls away",
        "unrecovered": "c  A trial that does not recover in time, yet persists",
    }
    years = trajectories["year"]
    for axis, (name, title) in zip(axes, titles.items(), strict=True):
        axis.set_title(title)
        if trajectories[name].isna().all():
            style.mark_absent(axis, "No trial did so")
            continue
        axis.plot(years, trajectories[name], ":", color=style.INK, marker=".", label="Each year")
        if name != "median":
            axis.plot(years, trajectories[f"{name}_running"], label="Three-year mean")
        axis.axhline(
            objectives["recovery_spawners"],
            color=style.VERMILION,
            linestyle="--",
            label="Recovery goal",
        )
        axis.set(ylim=(0, None), ylabel="Natural spawners (fish)")
        style.thousands(axis.yaxis)
    axes[-1].set_xlabel("Year of the simulation")
    style.top_legend(figure)
    caption = f"Simulated spawners under the strategy “{example['strategy']}” and "
    caption += f"{example['regime']} marine survival."
    return Plot(trajectories, caption, figure, notes=["The first five points are observed."])


def _label_places(lines: Any, symbols: np.ndarray, size: np.ndarray) -> list[np.ndarray]:
    """On each contour that has room, the point farthest from edges, symbols and other labels."""
    taken, places = list(symbols / size), []
    for segments in lines.allsegs:
        points = np.concatenate(segments) / size
        if len(points) < 2:
            continue
        room = np.linalg.norm(points[:, None] - np.array(taken), axis=2).min(axis=1)
        room = np.minimum(room, 1.5 * np.minimum(points, 1 - points).min(axis=1))
        if room.max() > LABEL_ROOM:
            taken.append(points[room.argmax()])
            places.append(taken[-1] * size)
    return places


def _draw_surface(
    axis: Axes, grid: pd.DataFrame, name: str, target: float | None, symbols: np.ndarray
) -> None:
    x, y, z = grid.columns, grid.index, np.ma.masked_invalid(grid.to_numpy())
    if target is not None:
        shortfall = z - target if name in LOWER_IS_BETTER else target - z
        axis.contourf(x, y, shortfall, levels=[0, np.inf], colors=[style.PALE])
    low, high = z.min(), z.max()
    if high - low < 0.05 * high:
        span = dict.fromkeys(format(value, LABELS[name].format) for value in (low, high))
        axis.text(
            0.5,
            0.82,
            f"{' to '.join(span)}\nthroughout",
            transform=axis.transAxes,
            ha="center",
            size=7.5,
        )
        return
    levels = (
        COST_LEVELS if name == "cost" and high > 5 * low else MaxNLocator(6).tick_values(low, high)
    )
    levels = [level for level in levels if low < level < high]
    if len(levels) > MOST_CONTOURS:
        levels = levels[1::2]
    lines = axis.contour(x, y, z, levels=levels, colors=[style.BLUE], linewidths=0.8)
    if places := _label_places(lines, symbols, np.array([x.max(), y.max()])):
        for text in axis.clabel(
            lines, fmt=lambda level: f"{level:,.8g}", manual=places, fontsize=7, colors=[style.INK]
        ):
            if 270 <= text.get_rotation() < 280:  # Labels of upright contours all read upwards.
                text.set_rotation(text.get_rotation() - 180)


def _surfaces(
    surfaces: pd.DataFrame,
    names: Sequence[str],
    targets: dict[str, float],
    strategies: dict[str, Any],
    subject: str,
) -> Plot:
    symbols = np.array([(s["harvest_rate"], s["brood_take_rate"]) for s in strategies.values()])
    regimes = surfaces.groupby("regime", sort=False)
    figure, axes = style.panels(len(names), len(regimes), height=9.2, sharex=True, sharey=True)
    for column, (regime, rows) in zip(axes.T, regimes, strict=True):
        for axis, name in zip(column, names, strict=True):
            grid = rows.pivot(index="brood_take_rate", columns="harvest_rate", values=name)
            _draw_surface(axis, grid, name, targets.get(name), symbols)
            for at, (label, place) in enumerate(zip(strategies, symbols, strict=True)):
                axis.plot(
                    *place,
                    SYMBOLS[at % len(SYMBOLS)],
                    color=style.VERMILION,
                    ms=4.5,
                    clip_on=False,
                    label=label,
                )
        column[0].set_title(f"{regime.capitalize()} survival\nφ = {rows['phi'].iloc[0]:g}", pad=8)
        column[-1].set_xlabel("Ocean harvest rate")
    for row, name in zip(axes, names, strict=True):
        row[0].set_ylabel("Brood-take rate")
        row[-1].yaxis.set_label_position("right")
        row[-1].set_ylabel(textwrap.fill(LABELS[name].title, 24), weight="bold", labelpad=8)
    handles = [
        *axes[0, 0].get_legend_handles_labels()[0],
        Patch(color=style.PALE, label="Misses the target"),
    ]
    figure.legend(handles=handles, loc="outside lower center", ncols=3)
    return Plot(
        surfaces[["regime", "phi", "harvest_rate", "brood_take_rate", *names]],
        f"Contours of the four {subject} indicators (rows) over harvest and brood-take rates, in "
        "each marine regime (columns). Symbols mark the strategies.",
        figure,
    )


def figure_12(
    surfaces: pd.DataFrame, targets: dict[str, float], strategies: dict[str, Any]
) -> Plot:
    return _surfaces(surfaces, INDICATORS[:4], targets, strategies, "conservation")


def figure_13(
    surfaces: pd.DataFrame, targets: dict[str, float], strategies: dict[str, Any]
) -> Plot:
    # The document shades only this one: the in-river target is a mean, not a threshold.
    shaded = {"pr_hat": targets["pr_hat"]}
    return _surfaces(surfaces, INDICATORS[4:], shaded, strategies, "harvest and hatchery")
