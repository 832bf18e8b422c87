"""Where the lakes are, how the PR method works, and its two calibration lines."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator

from salmonref.aliases import Floats, Settings
from salmonref.exhibits import maps, style
from salmonref.exhibits.kinds import Plot
from salmonref.sockeye_lakes.calibration import BASE, line_of


def figure_1(lakes: pd.DataFrame) -> Plot:
    figure, axis = style.panels(height=6.4)
    x, y = lakes["longitude"], lakes["latitude"]
    maps.base_map(axis, (x.min() - 3.5, x.max() + 2, y.min() - 1.2, y.max() + 0.6))
    axis.plot(x, y, "o", color=style.VERMILION, markeredgecolor="white", markersize=7)
    style.label_points(axis, x, y, lakes["lake"])
    caption = "The nursery lakes of the Fraser River, British Columbia."
    return Plot(lakes[["lake", "latitude", "longitude"]], caption, figure, notes=[maps.CREDIT])


def figure_2() -> Plot:
    steps = pd.DataFrame(
        {
            "step": ["Step 1", "Step 2", "Step 3"],
            "does": ["Regression\nacross lakes", "Divide by\nweight", "Regression\nacross lakes"],
            "gives": [
                "Peak smolt\nbiomass (t)",
                "Peak smolts\n(number)",
                "S_{MAX} (effective\nfemales)",
            ],
            "uncertain": [
                "Intercept δ\nand slope γ",
                "Weight of a\nsmolt (g)",
                "Intercept κ\nand slope λ",
            ],
        }
    )
    figure, axis = style.panels(height=2.3)
    axis.set(xlim=(-0.35, 3.38), ylim=(-1.35, 0.85))
    axis.axis("off")
    arrow = {"arrowstyle": "-|>", "color": style.INK}

    def box(x: float, y: float, words: str, uncertain: bool) -> None:
        frame = {"boxstyle": "round,pad=0.5", "fc": "white" if uncertain else "#DCEBF5"}
        edge = {"ec": style.BLUE, "ls": ":" if uncertain else "-", "lw": 1.3}
        axis.text(x, y, words, ha="center", va="center", bbox=frame | edge)

    box(0, 0, "Seasonal PR\n(t of carbon)", True)
    for at, step in enumerate(steps.itertuples()):
        box(at + 1, 0, step.gives, False)
        box(at + 0.5, -1, step.uncertain, True)
        axis.annotate("", (at + 0.7, 0), (at + 0.28, 0), arrowprops=arrow)
        axis.annotate("", (at + 0.5, -0.05), (at + 0.5, -0.72), arrowprops=arrow)
        axis.text(at + 0.5, 0.3, f"{step.step}\n{step.does}", ha="center", size=8)
    caption = "The three steps of the PR method. Dotted boxes are the uncertain inputs."
    return Plot(steps.replace("\n", " ", regex=True), caption, figure)


def _calibration(
    axis: Axes, lines: pd.DataFrame, equation: str, dots: pd.DataFrame, ratio: float, width: float
) -> pd.DataFrame:
    """A line, its extremes, the point model's fixed ratio, and the lakes."""
    line = line_of(lines, BASE, equation)
    row = lines[(lines["method"] == BASE) & (lines["equation"] == equation)].iloc[0]
    ends = np.append(dots["x"].to_numpy(float), [row["lowest"], row["highest"]])
    x: Floats = np.geomspace(ends.min() / 2, ends.max() * 2, 60)
    best = np.exp(line.intercept) * x**line.slope
    reach = np.exp(width * np.hypot(line.level_se, line.slope_se * (np.log(x) - line.centre)))
    label = f"± {width:g} standard errors"
    axis.fill_between(x, best / reach, best * reach, color=style.SKY, alpha=0.25, lw=0, label=label)
    axis.plot(x, best, color=style.BLUE, label=f"Regression ({row['origin']})")
    axis.plot(x, ratio * x, "--", color=style.GREY, label="Point model")
    for (kind, some), marker in zip(dots.groupby("kind"), style.MARKERS, strict=False):
        axis.plot(some["x"], some["y"], marker, color=style.VERMILION, markersize=5, label=kind)
    axis.set(xscale="log", yscale="log")
    for ticks in (axis.xaxis, axis.yaxis):
        ticks.set_major_locator(LogLocator(subs=(1, 3) if np.ptp(np.log10(x)) < 3 else (1,)))
    axis.legend(loc="upper left")
    style.label_points(axis, dots["x"], dots["y"], dots["lake"])
    return pd.concat([dots, pd.DataFrame({"kind": "line", "x": x, "y": best})])


def _dots(points: pd.DataFrame, equation: str, others: pd.DataFrame) -> pd.DataFrame:
    own = points[points["equation"] == equation].assign(kind="Calibration lake")
    others = others.assign(kind="Our " + others["stage"].astype(str) + ", not fitted")
    both = pd.concat([own, others[~others["lake"].isin(own["lake"])]])
    return both[["lake", "kind", "x", "y"]].dropna()


def figure_3(
    lines: pd.DataFrame,
    points: pd.DataFrame,
    biomass_lakes: pd.DataFrame,
    counts: pd.DataFrame,
    juveniles_series: pd.DataFrame,
    inputs: pd.DataFrame,
    grid: Settings,
    point_model: Settings,
) -> Plot:
    """`biomass_lakes` is named only so that the figure is partial while that dataset is missing."""
    known = inputs.set_index("stock")
    most = juveniles_series.groupby("stock")["young"].max()
    others = pd.DataFrame(
        {
            "x": known["pr"],
            "y": most * known["weight"] / 1e6,
            "stage": counts.groupby("stock")["stage"].first(),
        }
    )
    dots = _dots(points, "biomass", others.reset_index(names="lake"))
    figure, axis = style.panels()
    axis.set(xlabel="Seasonal PR (t of carbon)", ylabel="Peak juvenile biomass (t)")
    ratio = np.prod(list(point_model.values())) / 1e6
    data = _calibration(axis, lines, "biomass", dots, ratio, grid["prior_width"])
    caption = (
        "Juvenile biomass against a lake's photosynthetic rate. Our points are a lake's largest "
        "count of young times their mean weight."
    )
    return Plot(data, caption, figure)


def figure_4(
    lines: pd.DataFrame,
    points: pd.DataFrame,
    smolt_lakes: pd.DataFrame,
    counts: pd.DataFrame,
    juveniles: pd.DataFrame,
    grid: Settings,
    point_model: Settings,
) -> Plot:
    """`smolt_lakes` plays the part of Figure 3's `biomass_lakes`."""
    names = {"stock": "lake", "peak_young": "x", "peak_spawners": "y"}
    stages = juveniles["stock"].map(counts.groupby("stock")["stage"].first())
    dots = _dots(points, "spawners", juveniles.rename(columns=names).assign(stage=stages))
    figure, axis = style.panels()
    axis.set(xlabel="Juveniles at the peak (fish)", ylabel="Effective females at the peak (fish)")
    ratio = 1 / point_model["smolts_per_female"]
    data = _calibration(axis, lines, "spawners", dots, ratio, grid["prior_width"])
    caption = (
        "Spawners against the juveniles that they produce, at the peak of each lake's Ricker "
        "curve. Fall fry have a winter still to survive, so they lie to the right of smolts."
    )
    return Plot(data, caption, figure)
