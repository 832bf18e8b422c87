"""Next year's return and its track record. It needs no fit, but compares with one if it can."""

from salmonref.assessment.sections import Section

SECTION = Section(
    "forecast",
    "salmonref.assessment.forecast.section:compute",
    reads=("rows", "dynamics"),
    writes=("forecast.csv", "hindcast.csv", "forecast_draws.npz", "outlook.json"),
    gathered={
        "forecast": "Percentiles of next year's return in fish, by age and for all ages.",
        "hindcast": "Each past return beside its forecast from earlier years alone. The method "
        "`advised` is ours, `user` is the file's own, and the others are simple rivals.",
    },
    exhibits={
        "salmonref.assessment.forecast.exhibits": (
            *("numbers_forecast", "table_forecast", "table_track_record", "table_hindcasts"),
            "figure_hindcasts",
        )
    },
    settings=lambda stock, settings: stock.settings(settings),
    applies=lambda stock, settings: not stock.stock.problems,
)
