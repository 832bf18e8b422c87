# Ogden 2012: harvest and hatchery strategies for Cowichan River Chinook.


def chinook_simulation(*more):
    keys = within("chinook_recovery", "stock", "objectives", "trials", "regimes", *more)
    return step("chinook_recovery/simulate.py", "seed", *keys)


rule chinook_recovery_fit:
    input:
        data=dataset("cowichan_chinook"),
    output:
        points="results/chinook_recovery/points.csv",
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
    threads: 1
    resources:
        **LIGHT,
    params:
        **step(
            "chinook_recovery/fit.py",
            *within("chinook_recovery", "fit_years", "last_observed_year"),
        ),
    shell:
        STEP


rule chinook_recovery_strategies:
    input:
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
    output:
        indicators="results/chinook_recovery/indicators.csv",
        trajectories="results/chinook_recovery/trajectories.csv",
    threads: 1
    resources:
        **LIGHT,
    params:
        **chinook_simulation("strategies", "interval_ties", "example"),
    shell:
        STEP


rule chinook_recovery_surfaces:
    input:
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
    output:
        surfaces="results/chinook_recovery/surfaces.csv",
    threads: 1
    resources:
        **LIGHT,
    params:
        **chinook_simulation("grid"),
    shell:
        STEP


rule chinook_recovery_sensitivity:
    input:
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
    output:
        hatchery="results/chinook_recovery/hatchery_survival.csv",
        spread="results/chinook_recovery/recruitment_sd.csv",
        readings="results/chinook_recovery/year_count.csv",
    threads: 1
    resources:
        **LIGHT,
    params:
        **chinook_simulation("strategies", "interval_ties", "sensitivity"),
    shell:
        STEP


rule chinook_recovery_input_tables:
    input:
        data=dataset("cowichan_chinook"),
        fisheries=dataset("cowichan_fisheries"),
        parameters="results/chinook_recovery/parameters.json",
    output:
        **products(
            "chinook_recovery", "table_1", "table_2", "table_3", "table_5", "numbers_history"
        ),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw(
            "chinook_recovery.input_tables",
            *within("chinook_recovery", "stock", "objectives", "history_years"),
        ),
    shell:
        STEP


rule chinook_recovery_result_tables:
    input:
        parameters="results/chinook_recovery/parameters.json",
        results="results/chinook_recovery/indicators.csv",
        surfaces="results/chinook_recovery/surfaces.csv",
        hatchery="results/chinook_recovery/hatchery_survival.csv",
        spread="results/chinook_recovery/recruitment_sd.csv",
        readings="results/chinook_recovery/year_count.csv",
    output:
        **products("chinook_recovery", *(f"table_{n}" for n in (4, *range(6, 13)))),
        **products("chinook_recovery", "table_recruitment_sd", "table_year_count"),
        **products("chinook_recovery", "numbers", "numbers_sensitivity"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("chinook_recovery.result_tables", "chinook_recovery.targets"),
    shell:
        STEP


rule chinook_recovery_data_figures:
    input:
        data=dataset("cowichan_chinook"),
        recent=dataset("cowichan_recent"),
        other_years=dataset("cowichan_other_years"),
        points="results/chinook_recovery/points.csv",
        parameters="results/chinook_recovery/parameters.json",
    output:
        **products("chinook_recovery", *(f"figure_{n}" for n in (1, 2, 3, 4, *range(6, 11)))),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw(
            "chinook_recovery.data_figures",
            *within("chinook_recovery", "stock", "brood_take_limit"),
        ),
    shell:
        STEP


rule chinook_recovery_model_figures:
    input:
        trajectories="results/chinook_recovery/trajectories.csv",
        surfaces="results/chinook_recovery/surfaces.csv",
    output:
        **products("chinook_recovery", "figure_5", "figure_11", "figure_12", "figure_13"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw(
            "chinook_recovery.model_figures",
            *within("chinook_recovery", "objectives", "example", "targets", "strategies"),
        ),
    shell:
        STEP


rule chinook_recovery:
    input:
        study_files("chinook_recovery"),
        "results/chinook_recovery/indicators.csv",
