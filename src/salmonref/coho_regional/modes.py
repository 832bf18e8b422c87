"""Most likely fits: each stream alone (eq. 11), and all together (eq. 10)."""

import numpy as np
import pandas as pd
from scipy.optimize import minimize

from salmonref.aliases import Floats
from salmonref.coho_regional.model import HYPER, Priors, log_smolts
from salmonref.errors import SalmonrefError

STEP = 1e-5
# Where smolts never decline with spawners, α has no finite estimate; it stops here.
LARGEST_ALPHA = 1e5


def _alone(model: str, spawners: Floats, smolts: Floats, priors: Priors) -> tuple[float, ...]:
    """For a given α / β, log β is a mean, which leaves a search in one dimension."""
    low, high = -np.log(spawners.max()) - 8, -np.log(spawners.min()) + 8
    for _ in range(3):
        ratio = np.linspace(low, high, 400)
        gaps = np.log(smolts) - log_smolts(model, spawners, ratio[:, None], 0.0)
        log_beta = np.clip(gaps.mean(axis=1), *np.log(priors.beta_range))
        variance = ((gaps - log_beta[:, None]) ** 2).mean(axis=1)
        at = int(np.where(ratio + log_beta > np.log(LARGEST_ALPHA), np.inf, variance).argmin())
        low, high = ratio[max(at - 1, 0)], ratio[min(at + 1, len(ratio) - 1)]
    return np.exp(ratio[at] + log_beta[at]), np.exp(log_beta[at]), np.sqrt(variance[at])


def independent(model: str, series: pd.DataFrame, priors: Priors) -> pd.DataFrame:
    rows = [
        (stream, *_alone(model, rows["spawners"].to_numpy(), rows["smolts"].to_numpy(), priors))
        for stream, rows in series.groupby("stream")
    ]
    return pd.DataFrame(rows, columns=["stream", "alpha", "beta", "sigma"])


class Joint:
    """Minus the log of eq. 10, with each σ at its best, over 4 + 2 × streams logs."""

    def __init__(self, model: str, series: pd.DataFrame, priors: Priors) -> None:
        self._model, self._priors = model, priors
        self._which = pd.factorize(series["stream"], sort=True)[0]
        self._years = np.bincount(self._which)
        self._spawners, self._seen = (
            series["spawners"].to_numpy(),
            np.log(series["smolts"].to_numpy()),
        )

    def _residuals(self, a: Floats, b: Floats) -> Floats:
        return self._seen - log_smolts(self._model, self._spawners, a[self._which], b[self._which])

    def sigma(self, a: Floats, b: Floats) -> Floats:
        squares = np.bincount(self._which, self._residuals(a, b) ** 2)
        least, most = self._priors.sigma_range
        return np.clip(np.sqrt(squares / self._years), least, most)

    def __call__(self, logs: Floats) -> tuple[float, Floats]:
        """The value and its gradient, both in time linear in the streams."""
        hyper, streams, priors = logs[:4], logs[4:].reshape(2, -1), self._priors
        (a, b), cv = streams, np.exp(hyper[1::2, None])
        residuals, sigma = self._residuals(a, b), self.sigma(a, b)
        pull, z = residuals / sigma[self._which] ** 2, (streams - hyper[::2, None]) / cv
        value = self._years @ np.log(sigma) + pull @ residuals / 2 + (z**2 / 2 + np.log(cv)).sum()
        value -= priors.on_alpha(a).sum() + priors.on_hyper(hyper, False)

        # Scaling α and β together scales the curve, so their elasticities sum to one.
        elasticity = (self._residuals(a - STEP, b) - self._residuals(a + STEP, b)) / (2 * STEP)
        by_stream = z / cv - [
            np.bincount(self._which, pull * e) for e in (elasticity, 1 - elasticity)
        ]
        by_stream[0] -= (priors.on_alpha(a + STEP) - priors.on_alpha(a - STEP)) / (2 * STEP)
        by_hyper = np.column_stack([-(z / cv).sum(axis=1), (1 - z**2).sum(axis=1)]).ravel()
        nudges = STEP * np.eye(4)
        by_hyper -= (
            priors.on_hyper(hyper + nudges, False) - priors.on_hyper(hyper - nudges, False)
        ) / (2 * STEP)
        return value, np.concatenate([by_hyper, by_stream.ravel()])


def hierarchical(
    model: str, series: pd.DataFrame, priors: Priors
) -> tuple[dict[str, float], pd.DataFrame]:
    """The regional and the stream parameters. The surface can have a second peak where the
    streams' α collapse together, so the search starts both near it and far from it."""
    joint, streams = Joint(model, series, priors), series.groupby("stream")
    a = np.log((series["smolts"] / series["spawners"]).groupby(series["stream"]).max().to_numpy())
    b = np.clip(np.log(streams["smolts"].median().to_numpy()), *np.log(priors.beta_range))
    most = np.log(LARGEST_ALPHA)
    limits = [(-most, most), (-7, 3), (-most, 2 * most), (-7, 3)]
    limits += [(-most, most)] * len(a) + [tuple(np.log(priors.beta_range))] * len(b)
    starts = [
        np.concatenate(
            [[a.mean(), np.log(cv), b.mean(), np.log(0.6)], a.mean() + share * (a - a.mean()), b]
        )
        for cv, share in ((0.6, 1), (0.02, 0))
    ]
    options = {"ftol": 1e-13, "gtol": 1e-6, "maxiter": 5000}
    fits = [
        minimize(joint, x, jac=True, method="L-BFGS-B", bounds=limits, options=options)
        for x in starts
    ]
    best = min(fits, key=lambda fit: fit.fun)
    if best.status == 1 or not np.isfinite(best.fun):
        raise SalmonrefError(
            f"The most likely {model} fit was not found. Check the data and priors."
        )
    a, b = best.x[4:].reshape(2, -1)
    table = {
        "stream": list(streams.groups),
        "alpha": np.exp(a),
        "beta": np.exp(b),
        "sigma": joint.sigma(a, b),
    }
    return dict(zip(HYPER, np.exp(best.x[:4]), strict=True)), pd.DataFrame(table)
