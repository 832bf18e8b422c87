"""A straight line's posterior on a grid, under the document's bounded uniform priors.

The Ricker fits (eq. 4) and both calibrations (eqs. 1 and 3) are such lines.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from salmonref.core.aliases import Floats

Bounds = tuple[float, float]


@dataclass(frozen=True)
class Line:
    """A least-squares line. Its height at `centre` and its slope have independent errors.

    `degrees` of freedom are infinite, and `sigma` is NaN, for a line that no data stand behind.
    """

    intercept: float
    slope: float
    centre: float
    level_se: float
    slope_se: float
    degrees: float = np.inf
    sigma: float = np.nan

    @property
    def intercept_se(self) -> float:
        return float(np.hypot(self.level_se, self.centre * self.slope_se))

    def bounds(self, width: float) -> tuple[Bounds, Bounds]:
        """The priors' limits for the intercept and the slope: `width` standard errors."""
        a, b = width * self.intercept_se, width * self.slope_se
        return (self.intercept - a, self.intercept + a), (self.slope - b, self.slope + b)

    def distance(self, intercept: Floats, slope: Floats) -> Floats:
        """The squared distance of other lines from this one, in standard errors."""
        tilt = slope - self.slope
        lift = intercept - self.intercept + tilt * self.centre
        return (lift / self.level_se) ** 2 + (tilt / self.slope_se) ** 2

    def log_density(self, intercept: Floats, slope: Floats) -> Floats:
        """With σ integrated out under the prior 1/σ (Walters & Ludwig 1994)."""
        distance = self.distance(intercept, slope)
        if np.isinf(self.degrees):
            return -distance / 2
        return -(self.degrees + 2) / 2 * np.log1p(distance / self.degrees)


class Grid(NamedTuple):
    """`probability` is (intercept, slope), at the middles of equal cells."""

    intercepts: Floats
    slopes: Floats
    probability: Floats


def least_squares(x: ArrayLike, y: ArrayLike) -> Line | None:
    """None where the points leave the line or its error undefined."""
    x, y = np.asarray(x, float), np.asarray(y, float)
    if len(x) < 3 or np.ptp(x) == 0:
        return None
    centred = x - x.mean()
    slope = centred @ y / (centred @ centred)
    sigma = np.sqrt(((y - y.mean() - slope * centred) ** 2).sum() / (len(x) - 2))
    if sigma < 1e-9:
        return None
    level_se, slope_se = sigma / np.sqrt([len(x), centred @ centred])
    return Line(y.mean() - slope * x.mean(), slope, x.mean(), level_se, slope_se, len(x) - 2, sigma)


def on_grid(line: Line, bounds: tuple[Bounds, Bounds], points: int) -> Grid:
    """The posterior of a line's intercept and slope, on `points` cells a side."""
    middles = (np.arange(points) + 0.5) / points
    intercepts, slopes = (low + (high - low) * middles for low, high in bounds)
    log_density = line.log_density(intercepts[:, None], slopes)
    density = np.exp(log_density - log_density.max())
    return Grid(intercepts, slopes, density / density.sum())
