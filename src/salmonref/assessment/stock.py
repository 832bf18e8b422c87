"""The assessment of one series: each model's fit, its score and weight, and their average."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from salmonref.assessment import average, choosing
from salmonref.assessment.average import Average
from salmonref.assessment.capacity import Capacity, agreement, prior_draws
from salmonref.assessment.fitting import Fit, adapt, fit, resample
from salmonref.assessment.models import FORMS, Draws, Model
from salmonref.assessment.planning import PRIORS
from salmonref.assessment.series import Series
from salmonref.core.aliases import Floats, Settings
from salmonref.core.errors import SalmonrefError

Streams = Callable[[str], np.random.Generator]
Quantities = dict[str, Floats]


def priors_of(settings: Settings) -> Settings:
    """The shared priors, with those that the stock sets for itself."""
    return settings["priors"] | {name: settings[name] for name in PRIORS if settings.get(name)}


def s_max_of(draws: Draws) -> Floats:
    """For Beverton-Holt, that of the Ricker curve with the same slope and height."""
    return draws.form.crowding_at_s_max / draws.parameters["b"]


@dataclass(frozen=True)
class Assessment:
    """`scores` is (brood year, model). `earlier` has each model's refits, earliest first."""

    series: Series
    settings: Settings
    fits: dict[str, Fit]
    failures: dict[str, str]
    earlier: dict[str, list[Draws]]
    scores: pd.DataFrame
    average: Average

    @property
    def advised(self) -> str:
        """The model on which advice rests."""
        return average.NAME if len(self.fits) + len(self.failures) > 1 else next(iter(self.fits))

    @cached_property
    def quantities(self) -> dict[tuple[str, str], Quantities]:
        """The draws of each model and period."""
        found = {}
        for period in self.average.periods:
            each = {
                name: draws.quantities(period, self.settings["recruitment"])
                for name, draws in self.average.members.items()
            }
            for name, draws in self.average.members.items():
                if period == "long_term" or draws.moves:
                    found[name, period] = each[name]
            if self.advised == average.NAME:
                found[average.NAME, period] = self.average.quantities(each)
        return found

    def capacity(self, rng: np.random.Generator) -> Capacity:
        """Refits under the shared prior on capacity, where the stock has its own."""
        priors = priors_of(self.settings)
        weak = {**priors, "s_max": self.settings["priors"]["s_max"], "beta": None}
        data = posterior = self.average.of(s_max_of)
        own = bool(self.settings.get("s_max") or self.settings.get("beta"))
        if own:
            models = {n: Model(own.draws.form, self.series, weak) for n, own in self.fits.items()}
            size = self.settings["choosing"]["refit_draws"]
            alone = {name: resample(m, adapt(m, rng), size, rng) for name, m in models.items()}
            data = Average(alone, self.average.weights).of(s_max_of)
        model = Model(FORMS["ricker"], self.series, priors)
        prior, power = model.priors[model.names[0]], -1 if model.names[0] == "beta" else 1
        agrees = agreement(prior, data**power) if own else np.nan
        return Capacity(prior_draws(prior, len(data)) ** power, data, posterior, agrees)


def assess_series(series: Series, settings: Settings, streams: Streams) -> Assessment:
    """Fit, score and average the models of `settings`, which are a stock's by their last part.

    `streams` gives a random stream for a name, so no model's draws depend on which others ran.
    A model that fails is named in `failures`; if all do, a SalmonrefError says why.
    """
    priors, fits, failures, earlier = priors_of(settings), {}, {}, {}
    for name in (name for name in FORMS if name in settings["models"]):
        rng, form = streams(name), FORMS[name]
        try:
            model, label = Model(form, series, priors), f"The {name} model"
            own = fit(model, settings["sampling"], settings["draws"], rng, label)
            earlier[name] = [*choosing.refits(form, series, priors, settings["choosing"], rng)][
                ::-1
            ]
            fits[name] = own
        except SalmonrefError as error:
            failures[name] = str(error)
    if not fits:
        raise SalmonrefError(" ".join(dict.fromkeys(failures.values())))
    scores = pd.DataFrame(
        {name: [choosing.log_score(d, series) for d in own] for name, own in earlier.items()},
        index=[series.years[len(draws.series)] for draws in next(iter(earlier.values()))],
        dtype=float,
    )
    rng = streams(average.NAME)
    weights = dict(zip(fits, choosing.weights(scores.to_numpy(), rng), strict=True))
    scores[average.NAME] = choosing.average_scores(scores.to_numpy(), rng)
    mixture = Average({name: own.draws for name, own in fits.items()}, weights)
    return Assessment(series, settings, fits, failures, earlier, scores, mixture)
