# The Cowichan strategies under the posterior of the production curves.


rule chinook_uncertainty_sample:
    input:
        points="results/chinook_recovery/points.csv",
    output:
        summary="results/chinook_uncertainty/summary.csv",
        draws="results/chinook_uncertainty/draws.csv",
    threads: 1
    resources:
        **LIGHT,
    params:
        **step(
            "chinook_uncertainty/sample.py",
            "seed",
            *within("chinook_uncertainty", "reach", "sampling", "draws"),
        ),
    shell:
        STEP


rule chinook_uncertainty_simulate:
    input:
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
        draws="results/chinook_uncertainty/draws.csv",
    output:
        capacity="results/chinook_uncertainty/capacity.csv",
        indicators="results/chinook_uncertainty/indicators.csv",
        paths="results/chinook_uncertainty/paths.csv",
    threads: 1
    resources:
        **HEAVY,
    params:
        **step(
            "chinook_uncertainty/simulate.py",
            "seed",
            *within("chinook_uncertainty", "trials_per_draw", "capacities"),
            *within("chinook_recovery", "stock", "objectives", "trials", "regimes"),
            *within("chinook_recovery", "strategies", "interval_ties", "last_observed_year"),
        ),
    shell:
        STEP


rule chinook_uncertainty_exhibits:
    input:
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
        summary="results/chinook_uncertainty/summary.csv",
        capacity="results/chinook_uncertainty/capacity.csv",
        indicators="results/chinook_uncertainty/indicators.csv",
        paths="results/chinook_uncertainty/paths.csv",
        observed=dataset("cowichan_escapement"),
    output:
        **products("chinook_uncertainty", "table_curves", "table_ranks", "table_capacity"),
        **products("chinook_uncertainty", "figure_spread", "figure_observed"),
        **products("chinook_uncertainty", "numbers", "numbers_observed"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("chinook_uncertainty.exhibits"),
    shell:
        STEP


rule chinook_uncertainty:
    input:
        study_files("chinook_uncertainty"),
