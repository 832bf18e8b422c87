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
    priority: 1
    threads: 1
    resources:
        **HEAVY,
    params:
        **step(
            "coho_regional/fit.py",
            "seed",
            *within("coho_regional", "series", "priors", "sampling", "new_streams"),
        ),
    shell:
        STEP


rule coho_regional_sensitivity:
    input:
        counts=dataset("coho_spawner_smolt"),
        washington=dataset("coho_washington_series"),
    output:
        sensitivity="results/coho_regional/sensitivity.csv",
    threads: 1
    resources:
        **HEAVY,
    params:
        **step(
            "coho_regional/sensitivity.py",
            "seed",
            *within("coho_regional", "series", "priors", "sampling", "sensitivity"),
        ),
    shell:
        STEP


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
    threads: 1
    resources:
        **LIGHT,
    params:
        **step(
            "coho_regional/project.py",
            "seed",
            *within("coho_regional", "survivals", "history", "hindcast"),
        ),
    shell:
        STEP


rule coho_regional_fit_tables:
    input:
        hyperparameters="results/coho_regional/hyperparameters.csv",
        streams="results/coho_regional/streams.csv",
        residuals="results/coho_regional/residuals.csv",
        criteria="results/coho_regional/criteria.csv",
        predictive="results/coho_regional/predictive.csv",
        sensitivity="results/coho_regional/sensitivity.csv",
    output:
        **products("coho_regional", *(f"table_{n}" for n in range(1, 7))),
        **products("coho_regional", "table_posterior", "table_sensitivity"),
        **products("coho_regional", "numbers", "numbers_checks"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("coho_regional.fit_tables", "coho_regional.priors"),
    shell:
        STEP


rule coho_regional_fit_figures:
    input:
        streams="results/coho_regional/streams.csv",
        residuals="results/coho_regional/residuals.csv",
    output:
        **products("coho_regional", *(f"figure_{n}" for n in range(1, 8))),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("coho_regional.fit_figures"),
    shell:
        STEP


rule coho_regional_distribution_figures:
    input:
        hyperparameters="results/coho_regional/hyperparameters.csv",
        streams="results/coho_regional/streams.csv",
        predictive="results/coho_regional/predictive.csv",
        yields="results/coho_regional/yields.csv",
        posterior="results/coho_regional/posterior_logistic_hockey_stick.nc",
    output:
        **products("coho_regional", *(f"figure_{n}" for n in range(8, 14))),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("coho_regional.distribution_figures", "coho_regional.priors"),
    shell:
        STEP


rule coho_regional_region_exhibits:
    input:
        predictive="results/coho_regional/predictive.csv",
        yields="results/coho_regional/yields.csv",
        histories="results/coho_regional/histories.csv",
        hindcast="results/coho_regional/hindcast.csv",
        habitat=dataset("coho_habitat"),
        atlas=dataset("coho_watershed_atlas"),
    output:
        **products("coho_regional", "table_7", "table_8", "numbers_regions"),
        **products("coho_regional", "figure_14", "figure_15", "figure_16"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("coho_regional.region_exhibits", *within("coho_regional", "survivals", "history")),
    shell:
        STEP


rule coho_regional:
    input:
        study_files("coho_regional"),
        rules.coho_regional_fit.output,
