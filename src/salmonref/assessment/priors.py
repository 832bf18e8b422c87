"""The priors that a setting can name.

The sampler moves in standard normal scores, which each prior maps to its own parameter. So every
prior is proper, and no proposal falls outside its bounds.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import special

from salmonref.core.aliases import Floats, Settings
from salmonref.core.errors import SalmonrefError

TINY = 1e-15
DOMAINS = {"log_alpha": (-np.inf, np.inf), "effect": (-np.inf, np.inf), "phi": (-1.0, 1.0)}
Function = Callable[[Any], Floats]


@dataclass(frozen=True)
class Prior:
    """A distribution, cut to the `domain` of its parameter.

    `moments` are those of a normal prior, and `log_density`, up to a constant, is given for the
    other families that ln α may have. `exact` maps scores without the rounding of far tails.
    """

    words: str
    cdf: Function
    quantile: Function
    domain: tuple[float, float]
    moments: tuple[float, float] | None = None
    log_density: Function | None = None
    exact: Function | None = None
    bounds: tuple[float, float] | None = None

    @cached_property
    def kept(self) -> tuple[float, float]:
        """The probability below the domain, and within it."""
        with np.errstate(all="ignore"):
            low, high = self.cdf(np.array(self.domain))
        return low, high - low

    def value(self, score: Any) -> Floats:
        """The parameter at a standard normal score."""
        if self.exact:
            return self.exact(score)
        below, within = self.kept
        return self.quantile(below + within * np.clip(special.ndtr(score), TINY, 1 - TINY))

    def score(self, value: Any) -> Floats:
        below, within = self.kept
        return special.ndtri(np.clip((self.cdf(value) - below) / within, TINY, 1 - TINY))


def _number(value: float) -> str:
    return (f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}").replace("-", "−")


def _uniform(bounds: list[float]) -> dict[str, Any]:
    low, high = bounds
    return {
        "words": f"uniform from {_number(low)} to {_number(high)}",
        "cdf": lambda x: np.clip((x - low) / (high - low), 0, 1),
        "quantile": lambda p: low + p * (high - low),
        "log_density": lambda x: np.where((low < x) & (x < high), 0, -np.inf),
        "bounds": (low, high),
    }


def _log_uniform(bounds: list[float]) -> dict[str, Any]:
    low, high = bounds
    return {
        "words": f"uniform in its logarithm from {_number(low)} to {_number(high)}",
        "cdf": lambda x: np.clip(np.log(x / low) / np.log(high / low), 0, 1),
        "quantile": lambda p: low * (high / low) ** p,
        "bounds": (low, high),
    }


def _normal(given: Settings) -> Settings:
    mean, sd = given["mean"], given["sd"]
    return {
        "words": f"normal with mean {_number(mean)} and SD {_number(sd)}",
        "cdf": lambda x: special.ndtr((x - mean) / sd),
        "quantile": lambda p: mean + sd * special.ndtri(p),
        "moments": (mean, sd),
    }


def _half_normal(scale: float) -> Settings:
    return {
        "words": f"half-normal with scale {_number(scale)}",
        "cdf": lambda x: special.erf(x / scale / np.sqrt(2)),
        "quantile": lambda p: scale * special.ndtri((1 + p) / 2),
    }


def _lognormal(given: Settings) -> Settings:
    median, sd = given["median"], np.sqrt(np.log1p(given["cv"] ** 2))
    return {
        "words": f"lognormal with median {_number(median)} and CV {_number(given['cv'])}",
        "cdf": lambda x: special.ndtr(np.log(x / median) / sd),
        "quantile": lambda p: median * np.exp(sd * special.ndtri(p)),
        "exact": lambda score: median * np.exp(sd * score),
    }


def _half_cauchy(scale: float) -> Settings:
    return {
        "words": f"half-Cauchy with scale {_number(scale)}",
        "cdf": lambda x: np.arctan(np.maximum(x, 0) / scale) * 2 / np.pi,
        "quantile": lambda p: scale * np.tan(p * np.pi / 2),
        "log_density": lambda x: np.where(x > 0, -np.log1p((x / scale) ** 2), -np.inf),
    }


def _precision_gamma(given: Settings) -> Settings:
    shape, rate = given["shape"], given["rate"]
    return {
        "words": f"gamma on the precision, with shape {_number(shape)} and rate {_number(rate)}",
        "cdf": lambda x: special.gammaincc(shape, rate / x**2),
        "quantile": lambda p: np.sqrt(rate / special.gammainccinv(shape, p)),
    }


FAMILIES: dict[str, Callable[[Any], Settings]] = {
    "uniform": _uniform,
    "log_uniform": _log_uniform,
    "normal": _normal,
    "half_normal": _half_normal,
    "lognormal": _lognormal,
    "half_cauchy": _half_cauchy,
    "precision_gamma": _precision_gamma,
}


def family_of(given: Settings) -> tuple[str, Any]:
    """The family and its values. A user's family comes after the default that it replaces."""
    return list(given.items())[-1]


def make_prior(name: str, given: Settings, most_spawners: float) -> Prior:
    """The prior of parameter `name`, from a setting such as {"uniform": [0, 2]}."""
    family, values = family_of(given)
    if family == "relative":
        family, values = "lognormal", values | {"median": values["median"] * most_spawners}
    parts = FAMILIES[family](values)
    if region := given.get("region"):
        parts = {**parts, "words": f"{parts['words']}, from the region {region}"}
    prior = Prior(**parts, domain=DOMAINS.get(name, (0.0, np.inf)))
    if not prior.kept[1] > 0:
        raise SalmonrefError(f"The prior on {name}, {prior.words}, allows no value. Widen it.")
    return prior


def through_percentiles(q10: float, q50: float, q90: float) -> Settings:
    """The setting of the lognormal prior with this median and this ratio of q90 to q10."""
    sd = np.log(q90 / q10) / (2 * special.ndtri(0.9))
    return {"lognormal": {"median": float(q50), "cv": float(np.sqrt(np.expm1(sd**2)))}}
