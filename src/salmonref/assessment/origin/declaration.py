"""The section of a stock that has hatchery fish."""

from salmonref.assessment.sections import Section

COLUMNS = ("hatchery_share", "broodstock", "pnob")

SECTION = Section(
    "origin",
    "salmonref.assessment.origin.section:compute",
    reads=("rows", "facts", "benchmarks"),
    writes=("origin.csv", "origin_benchmarks.csv", "origin_facts.json"),
    gathered={
        "origin": "For stocks with hatchery fish: each year's natural-origin spawners, the "
        "hatchery's share of the spawners (phos), the natural-origin share of its broodstock "
        "(pnob), and the proportionate natural influence (pni).",
        "origin_benchmarks": "For stocks with hatchery fish: the advised benchmarks, which honour "
        "origin, beside those that ignoring it would give.",
    },
    exhibits={
        "salmonref.assessment.origin.exhibits": ("numbers_origin", "table_origin", "figure_origin")
    },
    settings=lambda stock, settings: stock.settings(settings),
    applies=lambda stock, settings: (
        not stock.stock.problems
        and any(row.get("spawners") for row in stock.stock.rows)
        and any(row.get(name) is not None for row in stock.stock.rows for name in COLUMNS)
    ),
)
