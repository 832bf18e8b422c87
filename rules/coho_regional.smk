# Korman & Tompkins 2007, part 1: a hierarchical model of coho smolt production.


rule coho_regional_fit:
    input:
        counts=dataset("coho_spawner_smolt"),
    output:
        hyperparameters="results/coho_regional/hyperparameters.csv",
        streams="results/coho_regional/streams.csv",
        residuals="results/coho_regional/residuals.csv",
        criteria="results/coho_regional/criteria.csv",
        predictive="results/coho_regional/predictive.csv",
        beverton_holt="results/coho_regional/posterior_beverton_holt.nc",
        logistic_hockey_stick="results/coho_regional/posterior_logistic_hockey_stick.nc",
        ricker="results/coho_regional/posterior_ricker.nc",
    log:
        "results/logs/coho_regional_fit.log",
    priority: 1
    params:
        step=script_step(
            "scripts/coho_regional/fit.py",
            settings=[
                "seed",
                "coho_regional.series",
                "coho_regional.priors",
                "coho_regional.sampling",
                "coho_regional.new_streams",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_regional_sensitivity:
    input:
        counts=dataset("coho_spawner_smolt"),
        washington=dataset("coho_washington_series"),
    output:
        sensitivity="results/coho_regional/sensitivity.csv",
    log:
        "results/logs/coho_regional_sensitivity.log",
    priority: 1
    params:
        step=script_step(
            "scripts/coho_regional/sensitivity.py",
            settings=[
                "seed",
                "coho_regional.series",
                "coho_regional.priors",
                "coho_regional.sampling",
                "coho_regional.sensitivity",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_regional_project:
    input:
        predictive="results/coho_regional/predictive.csv",
        streams="results/coho_regional/streams.csv",
        habitat=dataset("coho_habitat"),
        regions=dataset("coho_region_history"),
        survival=dataset("coho_marine_survival"),
    output:
        yields="results/coho_regional/yields.csv",
        histories="results/coho_regional/histories.csv",
        hindcast="results/coho_regional/hindcast.csv",
    log:
        "results/logs/coho_regional_project.log",
    params:
        step=script_step(
            "scripts/coho_regional/project.py",
            settings=[
                "seed",
                "coho_regional.survivals",
                "coho_regional.history",
                "coho_regional.hindcast",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_regional_fit_tables:
    input:
        hyperparameters="results/coho_regional/hyperparameters.csv",
        streams="results/coho_regional/streams.csv",
        residuals="results/coho_regional/residuals.csv",
        criteria="results/coho_regional/criteria.csv",
        predictive="results/coho_regional/predictive.csv",
        sensitivity="results/coho_regional/sensitivity.csv",
    output:
        **exhibit_files("coho_regional", *(f"table_{n}" for n in range(1, 7))),
        **exhibit_files("coho_regional", "table_posterior", "table_sensitivity"),
        **exhibit_files("coho_regional", "numbers", "numbers_checks"),
    log:
        "results/logs/coho_regional_fit_tables.log",
    params:
        step=exhibit_step("salmonref.coho_regional.fit_tables", settings=["coho_regional.priors"]),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_regional_fit_figures:
    input:
        streams="results/coho_regional/streams.csv",
        residuals="results/coho_regional/residuals.csv",
    output:
        **exhibit_files("coho_regional", *(f"figure_{n}" for n in range(1, 8))),
    log:
        "results/logs/coho_regional_fit_figures.log",
    params:
        step=exhibit_step("salmonref.coho_regional.fit_figures"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_regional_distribution_figures:
    input:
        hyperparameters="results/coho_regional/hyperparameters.csv",
        streams="results/coho_regional/streams.csv",
        predictive="results/coho_regional/predictive.csv",
        yields="results/coho_regional/yields.csv",
        posterior="results/coho_regional/posterior_logistic_hockey_stick.nc",
    output:
        **exhibit_files("coho_regional", *(f"figure_{n}" for n in range(8, 14))),
    log:
        "results/logs/coho_regional_distribution_figures.log",
    params:
        step=exhibit_step(
            "salmonref.coho_regional.distribution_figures", settings=["coho_regional.priors"]
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_regional_region_exhibits:
    input:
        predictive="results/coho_regional/predictive.csv",
        yields="results/coho_regional/yields.csv",
        histories="results/coho_regional/histories.csv",
        hindcast="results/coho_regional/hindcast.csv",
        habitat=dataset("coho_habitat"),
        atlas=dataset("coho_watershed_atlas"),
    output:
        **exhibit_files("coho_regional", "table_7", "table_8", "numbers_regions"),
        **exhibit_files("coho_regional", "figure_14", "figure_15", "figure_16"),
    log:
        "results/logs/coho_regional_region_exhibits.log",
    params:
        step=exhibit_step(
            "salmonref.coho_regional.region_exhibits",
            settings=["coho_regional.survivals", "coho_regional.history"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_regional:
    input:
        study_files("coho_regional"),
        rules.coho_regional_fit.output,
