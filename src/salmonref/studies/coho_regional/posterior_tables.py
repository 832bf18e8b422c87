"""Our own tables of the regional posterior, and of how it moves under other assumptions."""

import pandas as pd

from salmonref.studies.coho_regional.labels import KEY, SHORT, SYMBOLS
from salmonref.studies.coho_regional.model import CHOSEN
from salmonref.workflow.exhibits.kinds import Table


def table_posterior(hyperparameters: pd.DataFrame) -> Table:
    data = hyperparameters.assign(
        curve=hyperparameters["model"].map(SHORT), symbol=hyperparameters["parameter"].map(SYMBOLS)
    )
    headings = {
        "curve": "Curve",
        "symbol": "Parameter",
        "mode": "Joint mode",
        "q25": "Lower quartile",
    }
    headings |= {
        "q50": "Median",
        "q75": "Upper quartile",
        "rhat": "R-hat",
        "ess": "Effective draws",
    }
    return Table(
        data,
        "The regional posterior, with ArviZ's diagnostics across separate ensembles.",
        notes=[KEY],
        key=["model", "parameter"],
        headings=headings,
        formats={"rhat": ".3f", "ess": ",.0f"},
    )


def table_sensitivity(sensitivity: pd.DataFrame, hyperparameters: pd.DataFrame) -> Table:
    base = hyperparameters[hyperparameters["model"] == CHOSEN].assign(variant="Base")
    rows = pd.concat([base, sensitivity])
    data, headings = pd.DataFrame({"variant": rows["variant"].unique()}), {"variant": "Variant"}
    for statistic, word in {"mode": "mode", "q50": "median"}.items():
        for name, symbol in SYMBOLS.items():
            data[f"{name}_{statistic}"] = rows.loc[rows["parameter"] == name, statistic].to_numpy()
            headings[f"{name}_{statistic}"] = f"{symbol} {word}"
    caption = "The regional parameters of the logistic hockey stick under other priors and data."
    return Table(data, caption, key=["variant"], headings=headings)
