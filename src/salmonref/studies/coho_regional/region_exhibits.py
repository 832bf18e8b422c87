"""The exhibits of the two regions, gathered so that one job makes them all."""

from salmonref.studies.coho_regional.region_figures import figure_14, figure_15, figure_16
from salmonref.studies.coho_regional.region_numbers import (
    numbers_history,
    numbers_later_years,
    numbers_regions,
)
from salmonref.studies.coho_regional.region_tables import table_7, table_8

__all__ = [
    "figure_14",
    "figure_15",
    "figure_16",
    "numbers_history",
    "numbers_later_years",
    "numbers_regions",
    "table_7",
    "table_8",
]
