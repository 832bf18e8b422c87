"""The section on which the others rest: a stock's fits and benchmarks."""

from salmonref.assessment.sections import Section

GATHERED = {
    "benchmarks": "Percentiles of each benchmark, by model and period. The rows of the model "
    "`advised` are the figures of the advice.",
    "models": "Each model's score in predicting later broods, its weight, and its convergence.",
    "brood_table": "Spawners and their recruits by brood year, and why any brood was left out.",
    "scores": "Each model's log predictive density for each brood that it predicted.",
}
DETAILS = ("curves", "productivity", "residuals", "profiles", "retrospective", "parameters")
COUNTING_ERROR = ("states", "error_benchmarks", "error_profiles")

SECTION = Section(
    "fit",
    "salmonref.assessment.section:compute",
    reads=("rows", "lake_goals"),
    writes=(
        *("facts.json", "dynamics.npz", "draws"),
        *(f"{name}.csv" for name in (*GATHERED, *DETAILS, *COUNTING_ERROR)),
    ),
    gathered=GATHERED,
    exhibits={
        "salmonref.assessment.tables": (
            *("numbers", "table_benchmarks", "table_models", "table_priors", "table_broods"),
        ),
        "salmonref.assessment.figures": (
            *("figure_series", "figure_curve", "figure_productivity", "figure_profiles"),
            *("figure_residuals", "figure_retrospective", "figure_priors"),
        ),
    },
    settings=lambda stock, settings: stock.settings(settings),
)
