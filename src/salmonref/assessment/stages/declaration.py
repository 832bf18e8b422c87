"""The section of a stock whose smolts are counted."""

from salmonref.assessment.sections import Section

SECTION = Section(
    "stages",
    "salmonref.assessment.stages.section:compute",
    reads=("rows", "facts", "benchmarks"),
    writes=(
        *("survival.csv", "stages.csv", "stage_trends.csv", "smolt_curves.csv"),
        "stage_facts.json",
    ),
    gathered={
        "survival": "For stocks with smolts: U_MSY, S_MSY, S_gen and the replacement limit at each "
        "marine survival. The replacement limit is the harvest rate that the stock cannot outlast.",
        "stages": "For stocks with smolts: each curve's smolts per spawner, capacity and critical "
        "marine survival, the change in each stage, and the benchmarks at the stock's survival.",
    },
    exhibits={
        "salmonref.assessment.stages.exhibits": (
            *("numbers_stages", "table_smolt_curves", "figure_stages", "figure_survival"),
            "table_smolts",
        )
    },
    settings=lambda stock, settings: stock.settings(settings),
    applies=lambda stock, settings: (
        not stock.stock.problems
        and any(row.get("spawners") for row in stock.stock.rows)
        and any(row[name] for row in stock.stock.rows for name in row if name.startswith("smolts"))
    ),
)
