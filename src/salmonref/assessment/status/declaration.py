"""Each stock's status. It reads what the fit has left, so its settings refit nothing."""

from salmonref.assessment.management import status_settings
from salmonref.assessment.sections import Section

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
    settings=lambda stock, settings: {
        "assessment.status": status_settings(settings["status"], stock.stock.name)
    },
)
