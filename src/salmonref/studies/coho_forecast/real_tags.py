"""The forecast tried on one stock's real recoveries, in each of its forms."""

from typing import NamedTuple

import pandas as pd

from salmonref.core.aliases import Settings
from salmonref.studies.coho_forecast import retrospective
from salmonref.studies.coho_forecast.forecaster import Forecaster, as_tables, with_model
from salmonref.studies.coho_forecast.model import CATCHABILITY, LIKELIHOODS
from salmonref.studies.coho_forecast.periods import decision_period


class Tried(NamedTuple):
    """Point forecasts, posterior forecasts, and the percentiles of those of the `chosen` model.

    Both tables mark the model that the document's rule picks from all years (`chosen`), and
    `forecasts` also the one that it picks from the earlier years alone (`chosen_then`).
    """

    modes: pd.DataFrame
    forecasts: pd.DataFrame
    percentiles: pd.DataFrame


def _under_one_likelihood(rows: pd.DataFrame, settings: Settings, seed: int) -> Tried:
    modes = retrospective.point_forecasts(rows, settings)
    chosen = retrospective.fixed_model(rows) or retrospective.choose(modes)
    forecaster = Forecaster(rows, settings, seed)
    decision = decision_period(rows, settings["decision_week"])
    forecasts, percentiles = as_tables(
        [forecaster.forecast(*at, chosen) for at in forecaster.occasions()]
    )
    tables = [forecasts]
    for model in (name for name in CATCHABILITY if name != chosen):
        wanted = [at for at in forecaster.occasions() if model == "constant" or at[1] == decision]
        if {model, chosen} == {"constant", "abrupt_shift"}:  # They are one until the shift.
            same = forecasts[forecasts["year"] < settings["model"]["shift_year"]]
            tables.append(same.assign(model=model))
            wanted = [at for at in wanted if at[0] >= settings["model"]["shift_year"]]
        tables.append(pd.DataFrame(forecaster.forecast(*at, model).row for at in wanted))
    table = pd.concat([part for part in tables if len(part)], ignore_index=True)
    then = {y: retrospective.choose(modes[modes["year"] < y]) for y in modes["year"].unique()}
    likelihood = settings["model"]["likelihood"]
    return Tried(
        modes.assign(likelihood=likelihood, chosen=modes["model"] == chosen),
        table.assign(
            chosen=table["model"] == chosen, chosen_then=table["model"] == table["year"].map(then)
        ),
        percentiles.assign(likelihood=likelihood),
    )


def try_every_form(rows: pd.DataFrame, settings: Settings, seed: int) -> Tried:
    """Each catchability model under each likelihood.

    The chosen model and the constant one are sampled in every period, and any other in the
    period by which the fishery must be decided.
    """
    parts = [
        _under_one_likelihood(rows, with_model(settings, likelihood=likelihood), seed)
        for likelihood in LIKELIHOODS
    ]
    return Tried(*(pd.concat(kind, ignore_index=True) for kind in zip(*parts, strict=True)))
