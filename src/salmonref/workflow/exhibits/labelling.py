"""Placing the names of points where they hide least."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.transforms import Bbox

SIDES = (
    (6, 0, "left", "center"),
    (-6, 0, "right", "center"),
    (0, 5, "center", "bottom"),
    (0, -5, "center", "top"),
    (4, 4, "left", "bottom"),
    (-4, -4, "right", "top"),
    (-4, 4, "right", "bottom"),
    (4, -4, "left", "top"),
)


def _strokes(axis: Axes) -> list[Path]:
    """The lines drawn from data, in pixels. A base map lies lower, and is left out."""
    drawn = [(line, line.get_path()) for line in axis.lines if line.get_linestyle() != "None"]
    bars = [c for c in axis.collections if isinstance(c, LineCollection) and c.zorder >= 2]
    return [
        artist.get_transform().transform_path(path)
        for artist, path in [*drawn, *((bar, path) for bar in bars for path in bar.get_paths())]
    ]


def label_points(axis: Axes, x: Iterable[float], y: Iterable[float], names: Iterable[str]) -> None:
    """Name each point on the side where it covers least. Call it once the limits are set."""
    figure = axis.get_figure(root=True)
    assert figure is not None
    figure.draw_without_rendering()
    points = list(zip(x, y, strict=True))
    marked = [line.get_xydata() for line in axis.lines if line.get_marker() != "None"]
    spots = np.unique(np.vstack([np.reshape(points, (-1, 2)), *marked]), axis=0)
    taken = [Bbox([at, at]).padded(4) for at in axis.transData.transform(spots)]
    strokes = _strokes(axis)
    for point, name in zip(points, names, strict=True):
        label = axis.annotate(name, point, (0, 0), textcoords="offset points", size=7.5)
        label.set(in_layout=False, path_effects=[withStroke(linewidth=2, foreground="white")])

        def cost(side: tuple[Any, ...], label: Any = label) -> int:
            label.set(position=side[:2], ha=side[2], va=side[3])
            box = label.get_window_extent()
            hidden = box.count_overlaps(taken) + 4 - axis.bbox.count_contains(box.corners())
            return 3 * hidden + sum(path.intersects_bbox(box, filled=False) for path in strokes)

        cost(min(SIDES, key=cost))
        taken.append(label.get_window_extent())
