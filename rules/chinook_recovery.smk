# Ogden 2012: harvest and hatchery strategies for Cowichan River Chinook.


SIMULATION = [
    "seed",
    "chinook_recovery.stock",
    "chinook_recovery.objectives",
    "chinook_recovery.trials",
    "chinook_recovery.regimes",
]


rule chinook_recovery_fit:
    input:
        data=dataset("cowichan_chinook"),
    output:
        points="results/chinook_recovery/points.csv",
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
    log:
        "results/logs/chinook_recovery_fit.log",
    params:
        step=script_step(
            "scripts/chinook_recovery/fit.py",
            settings=["chinook_recovery.fit_years", "chinook_recovery.last_observed_year"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule chinook_recovery_strategies:
    input:
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
    output:
        indicators="results/chinook_recovery/indicators.csv",
        trajectories="results/chinook_recovery/trajectories.csv",
    log:
        "results/logs/chinook_recovery_strategies.log",
    params:
        step=script_step(
            "scripts/chinook_recovery/simulate.py",
            settings=[
                *SIMULATION,
                "chinook_recovery.strategies",
                "chinook_recovery.interval_ties",
                "chinook_recovery.example",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule chinook_recovery_surfaces:
    input:
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
    output:
        surfaces="results/chinook_recovery/surfaces.csv",
    log:
        "results/logs/chinook_recovery_surfaces.log",
    params:
        step=script_step(
            "scripts/chinook_recovery/simulate.py", settings=[*SIMULATION, "chinook_recovery.grid"]
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule chinook_recovery_sensitivity:
    input:
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
    output:
        hatchery="results/chinook_recovery/hatchery_survival.csv",
        spread="results/chinook_recovery/recruitment_sd.csv",
        readings="results/chinook_recovery/year_count.csv",
    log:
        "results/logs/chinook_recovery_sensitivity.log",
    params:
        step=script_step(
            "scripts/chinook_recovery/simulate.py",
            settings=[
                *SIMULATION,
                "chinook_recovery.strategies",
                "chinook_recovery.interval_ties",
                "chinook_recovery.sensitivity",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule chinook_recovery_input_tables:
    input:
        data=dataset("cowichan_chinook"),
        fisheries=dataset("cowichan_fisheries"),
        parameters="results/chinook_recovery/parameters.json",
    output:
        **exhibit_files(
            "chinook_recovery", "table_1", "table_2", "table_3", "table_5", "numbers_history"
        ),
    log:
        "results/logs/chinook_recovery_input_tables.log",
    params:
        step=exhibit_step(
            "salmonref.chinook_recovery.input_tables",
            settings=[
                "chinook_recovery.stock",
                "chinook_recovery.objectives",
                "chinook_recovery.history_years",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule chinook_recovery_result_tables:
    input:
        parameters="results/chinook_recovery/parameters.json",
        results="results/chinook_recovery/indicators.csv",
        surfaces="results/chinook_recovery/surfaces.csv",
        hatchery="results/chinook_recovery/hatchery_survival.csv",
        spread="results/chinook_recovery/recruitment_sd.csv",
        readings="results/chinook_recovery/year_count.csv",
    output:
        **exhibit_files("chinook_recovery", *(f"table_{n}" for n in (4, *range(6, 13)))),
        **exhibit_files("chinook_recovery", "table_recruitment_sd", "table_year_count"),
        **exhibit_files("chinook_recovery", "numbers", "numbers_sensitivity"),
    log:
        "results/logs/chinook_recovery_result_tables.log",
    params:
        step=exhibit_step(
            "salmonref.chinook_recovery.result_tables", settings=["chinook_recovery.targets"]
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule chinook_recovery_data_figures:
    input:
        data=dataset("cowichan_chinook"),
        recent=dataset("cowichan_recent"),
        other_years=dataset("cowichan_other_years"),
        points="results/chinook_recovery/points.csv",
        parameters="results/chinook_recovery/parameters.json",
    output:
        **exhibit_files("chinook_recovery", *(f"figure_{n}" for n in (1, 2, 3, 4, *range(6, 11)))),
    log:
        "results/logs/chinook_recovery_data_figures.log",
    params:
        step=exhibit_step(
            "salmonref.chinook_recovery.data_figures",
            settings=["chinook_recovery.stock", "chinook_recovery.brood_take_limit"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule chinook_recovery_model_figures:
    input:
        trajectories="results/chinook_recovery/trajectories.csv",
        surfaces="results/chinook_recovery/surfaces.csv",
    output:
        **exhibit_files("chinook_recovery", "figure_5", "figure_11", "figure_12", "figure_13"),
    log:
        "results/logs/chinook_recovery_model_figures.log",
    params:
        step=exhibit_step(
            "salmonref.chinook_recovery.model_figures",
            settings=[
                "chinook_recovery.objectives",
                "chinook_recovery.example",
                "chinook_recovery.targets",
                "chinook_recovery.strategies",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule chinook_recovery:
    input:
        study_files("chinook_recovery"),
        "results/chinook_recovery/indicators.csv",
