"""Each stock's status. It reads what the fit has left, so its settings refit nothing."""

from salmonref.assessment.management import names_of, status_settings
from salmonref.assessment.planning import Planned
from salmonref.assessment.sections import Section, Settings


def _settings(stock: Planned, settings: Settings) -> Settings:
    name, unit = stock.stock.name, settings.get("unit")
    for known_as in names_of(name):
        unit = settings["stocks"].get(known_as, {}).get("unit", unit)
    return {"assessment.status": status_settings(settings["status"], name), "assessment.unit": unit}


SECTION = Section(
    "status",
    "salmonref.assessment.status.section:compute",
    reads=("facts", "dynamics"),
    writes=("status.csv", "life.json"),
    gathered={"status": "The Wild Salmon Policy's rapid status in each year, with its reason."},
    exhibits={
        "salmonref.assessment.status.exhibits": (
            *("numbers_status", "table_status", "figure_status", "figure_kobe"),
        )
    },
    settings=_settings,
)
