"""A normal distribution near a forecast's posterior, from which its walkers' proposals come."""

from typing import NamedTuple

import numpy as np

from salmonref.core.aliases import Floats
from salmonref.core.metropolis import StudentT, importance_weights
from salmonref.studies.coho_forecast.coordinates import Coordinates
from salmonref.studies.coho_forecast.model import STEP_SHARES

PILOT = 300
# Above this importance-sampling efficiency, a normal is near enough to need no refining.
NEAR = 0.5
LEAST_CURVATURE = 0.3


class Normal(NamedTuple):
    """`centre` is a column, and `root @ root.T` the covariance."""

    centre: Floats
    root: Floats

    def widened(self, degrees: float) -> StudentT:
        """The Student t of the same centre and shape."""
        return StudentT(self.centre[:, 0], self.root @ self.root.T, degrees)


def _root(curvature: Floats) -> Floats:
    """Of the covariance that a curvature implies, made finite and positive."""
    sizes, directions = np.linalg.eigh((curvature + curvature.T) / 2)
    return directions / np.sqrt(np.maximum(np.abs(sizes), LEAST_CURVATURE))


def _climb(space: Coordinates, barrier: float) -> Normal:
    """Newton's method, with the curvature from differences of the gradient."""
    at, nudge = space.start()[:, None], 1e-5
    nudges = nudge * np.eye(len(at), len(at) + 1)
    for _ in range(100):
        slopes = space.gradient(at + nudges, barrier)
        root = _root((slopes[:, -1:] - slopes[:, :-1]) / nudge)
        distance = root.T @ slopes[:, -1:]
        step = root @ distance
        if (distance**2).sum() < 0.05:
            return Normal(at + step, root)
        tried = at + step * min(1, 3 / np.abs(step).max()) * STEP_SHARES
        if not (best := np.nanargmax(space.log_density(tried, barrier))):
            break
        at = tried[:, [best]]
    return Normal(at, root)


def at_peak(space: Coordinates) -> Normal:
    """Laplace's approximation. Where the data pull past a bound, a barrier keeps it within."""
    for barrier in (0, 1, 10, 100):
        if space.inside((normal := _climb(space, barrier)).centre)[0]:
            return normal
    return normal._replace(centre=space.start()[:, None])


def _matched_to_slopes(space: Coordinates, normal: Normal, points: Floats) -> Normal:
    """The normal whose gradient best fits the posterior's at these points, and not at one."""
    slopes = space.gradient(points)
    steepness = ((normal.root.T @ slopes) ** 2).sum(axis=0)
    tame = steepness < 10 * np.median(steepness)
    points, slopes = points[:, tame], slopes[:, tame]
    mean = points.mean(axis=1, keepdims=True)
    away = points - mean
    root = _root(-np.linalg.solve(away @ away.T, away @ slopes.T))
    return Normal(mean + root @ (root.T @ slopes.mean(axis=1, keepdims=True)), root)


def refined(space: Coordinates, normal: Normal, rng: np.random.Generator) -> tuple[Normal, float]:
    """The best of a few normals, with the share of its draws that importance sampling keeps."""
    best, size = (normal, 0.0), len(normal.root)
    for last in (False, False, True):
        steps = rng.standard_normal((size, PILOT))
        points = normal.centre + normal.root @ steps
        weights = space.log_density(points) + np.einsum("ij,ij->j", steps, steps) / 2
        if (inside := np.isfinite(weights)).sum() < 3 * size:
            break
        weights, efficiency = importance_weights(weights)
        if efficiency > NEAR:
            return normal._replace(centre=points @ weights[:, None]), efficiency
        if efficiency > best[1]:
            best = normal, efficiency
        if not last:
            normal = _matched_to_slopes(space, normal, points[:, inside])
    return best


def matched_to_draws(normal: Normal, draws: Floats) -> Normal:
    """Mostly the moments of a first run, which shape proposals better than curvature can."""
    covariance = 0.75 * np.cov(draws) + 0.25 * normal.root @ normal.root.T
    return Normal(draws.mean(axis=1, keepdims=True), np.linalg.cholesky(covariance).astype(float))
