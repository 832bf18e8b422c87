"""Harvest rules on the fitted stocks. They read what the fits have left, and refit nothing."""

from collections.abc import Sequence

from salmonref.assessment import management
from salmonref.assessment.sections import Section, Settings

MODULE = "salmonref.assessment.harvest.exhibits"
DECISION_EXHIBITS = ("numbers_harvest", "table_harvest", "figure_harvest")


def loop_settings(name: str, stocks: Sequence[str], settings: Settings) -> Settings:
    """Only those that apply to the stock or fishery of this name, and to its stocks."""
    status = {stock: management.status_settings(settings["status"], stock) for stock in stocks}
    harvest = management.harvest_settings(settings["harvest"], name)
    return {"assessment.status": status, "assessment.harvest": harvest}


SECTION = Section(
    "harvest",
    "salmonref.assessment.harvest.section:compute",
    reads=("facts", "dynamics", "hindcast", "forecast_draws"),
    writes=("harvest.csv", "allowance.csv", "trials.json"),
    gathered={
        "harvest": "The catch and the risk of each harvest rule, in simulated futures.",
        "allowance": "The rate and catch that each rule would allow next year, and their risk.",
    },
    exhibits={MODULE: (*DECISION_EXHIBITS, "table_allowance")},
    settings=lambda stock, settings: loop_settings(stock.stock.name, [stock.stock.name], settings),
)
# Each result that it reads is a list, with an entry for each of the fishery's stocks that has it.
FISHERY = Section(
    "fishery",
    "salmonref.assessment.harvest.section:compute_fishery",
    reads=("facts", "dynamics", "hindcast"),
    writes=("harvest.csv", "trials.json"),
    exhibits={MODULE: (*DECISION_EXHIBITS, "table_stock_risks")},
)
