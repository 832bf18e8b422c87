# Sobol indices of the two policy simulations.


rule global_sensitivity_coho:
    """Sobol indices of the coho harvest simulation, with mean and with median survival held."""
    input:
        summary=document_rows("coho_predictive_summary"),
    output:
        indices="results/global_sensitivity/coho.csv",
        median_held="results/global_sensitivity/coho_median_held.csv",
        marine_sd="results/global_sensitivity/marine_sd.csv",
    log:
        "results/logs/global_sensitivity_coho.log",
    priority: 1
    params:
        step=script_step(
            "scripts/global_sensitivity/coho.py",
            settings=[
                "seed",
                "global_sensitivity.design",
                "global_sensitivity.coho",
                "coho_harvest.trials",
                "coho_harvest.unit",
                "coho_harvest.fresh",
                "coho_harvest.marine",
                "coho_harvest.policies.reference_rate",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule global_sensitivity_chinook:
    """Sobol indices of the Cowichan simulation."""
    input:
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
    output:
        indices="results/global_sensitivity/chinook.csv",
    log:
        "results/logs/global_sensitivity_chinook.log",
    priority: 1
    params:
        step=script_step(
            "scripts/global_sensitivity/chinook.py",
            settings=[
                "seed",
                "global_sensitivity.design",
                "global_sensitivity.chinook",
                "chinook_recovery.stock",
                "chinook_recovery.objectives",
                "chinook_recovery.strategies",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule global_sensitivity_exhibits:
    """The indices as tables and figures."""
    input:
        coho_indices="results/global_sensitivity/coho.csv",
        median_held="results/global_sensitivity/coho_median_held.csv",
        marine_sd="results/global_sensitivity/marine_sd.csv",
        chinook_indices="results/global_sensitivity/chinook.csv",
    output:
        **exhibit_files("global_sensitivity", "table_coho", "table_chinook"),
        **exhibit_files("global_sensitivity", "figure_coho", "figure_chinook", "numbers"),
        **exhibit_files("global_sensitivity", "table_coho_median", "numbers_marine_sd"),
    log:
        "results/logs/global_sensitivity_exhibits.log",
    params:
        step=exhibit_step(
            "salmonref.studies.global_sensitivity.exhibits",
            settings=["global_sensitivity.coho", "global_sensitivity.chinook"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule global_sensitivity:
    """Which inputs drive the two policy simulations."""
    input:
        study_files("global_sensitivity"),
