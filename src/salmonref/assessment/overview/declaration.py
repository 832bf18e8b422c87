"""The last section, which draws the others together."""

from salmonref.assessment.sections import ALL_WARNINGS, Section

SECTION = Section(
    "overview",
    "salmonref.assessment.overview.section:compute",
    reads=("facts", "benchmarks", "status", "forecast", ALL_WARNINGS),
    writes=("summary.csv", "warnings.csv", "reading.json"),
    gathered={
        "summary": "The advice in one row for each stock: its goal range and median benchmarks, "
        "its latest status, and the next return. Read its warnings first.",
        "warnings": "All the warnings that the stocks' pages open with.",
    },
    exhibits={"salmonref.assessment.overview.section": ("numbers_overview",)},
    details=lambda stock, settings: (
        stock.details() | {"account": getattr(stock.stock, "account", [])}
    ),
)
