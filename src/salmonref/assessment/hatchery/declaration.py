"""The decision table of a stock's hatchery programme. It refits nothing."""

from salmonref.assessment.management import hatchery_of, status_settings
from salmonref.assessment.planning import Planned
from salmonref.assessment.sections import Section, Settings

LOOP_SETTINGS = (
    *("years", "trials", "fishery_sd", "fishery_error", "most_harvested", "extirpation_limit"),
)


def _settings(stock: Planned, settings: Settings) -> Settings:
    name, harvest = stock.stock.name, settings["harvest"]
    return {
        "assessment.status": status_settings(settings["status"], name),
        "assessment.harvest": {key: harvest[key] for key in LOOP_SETTINGS},
        "assessment.harvest.hatcheries": hatchery_of(harvest, name),
    }


SECTION = Section(
    "hatchery",
    "salmonref.assessment.hatchery.section:compute",
    reads=("facts", "dynamics"),
    writes=("hatchery.csv", "programme.json"),
    gathered={"hatchery": "Catch, spawners, PNI and risk for each harvest and brood-take rate."},
    exhibits={"salmonref.assessment.hatchery.exhibits": ("numbers_hatchery", "table_hatchery")},
    settings=_settings,
    applies=lambda stock, settings: bool(hatchery_of(settings["harvest"], stock.stock.name)),
)
