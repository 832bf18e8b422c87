# Korman & Tompkins 2007, part 2: fixed and abundance-based coho harvest policies.

HARVEST = [
    "coho_harvest.trials",
    "coho_harvest.unit",
    "coho_harvest.fresh",
    "coho_harvest.marine",
    "coho_harvest.policies",
    "coho_harvest.conditions",
]


rule coho_harvest_published:
    input:
        summary=dataset("coho_predictive_summary"),
    output:
        results="results/coho_harvest/published.csv",
        histograms="results/coho_harvest/histograms.csv",
        readings="results/coho_harvest/readings.csv",
    log:
        "results/logs/coho_harvest_published.log",
    priority: 1
    params:
        step=script_step(
            "scripts/coho_harvest/simulate.py",
            settings=["seed", *HARVEST, "coho_harvest.other_length_km"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_fitted:
    input:
        predictive="results/coho_regional/predictive.csv",
    output:
        results="results/coho_harvest/fitted.csv",
    log:
        "results/logs/coho_harvest_fitted.log",
    priority: 1
    params:
        step=script_step("scripts/coho_harvest/simulate.py", settings=["seed", *HARVEST]),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_policies:
    input:
        published="results/coho_harvest/published.csv",
        fitted="results/coho_harvest/fitted.csv",
    output:
        policies="results/coho_harvest/policies.csv",
    log:
        "results/logs/coho_harvest_policies.log",
    params:
        step=script_step("scripts/coho_harvest/policies.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_variation:
    input:
        residuals="results/coho_regional/residuals.csv",
        survival=dataset("coho_marine_survival"),
    output:
        fresh="results/coho_harvest/fresh_variation.json",
        marine="results/coho_harvest/marine_variation.json",
    log:
        "results/logs/coho_harvest_variation.log",
    params:
        step=script_step("scripts/coho_harvest/variation.py", settings=["coho_harvest.index"]),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_tables:
    input:
        published="results/coho_harvest/published.csv",
        fitted="results/coho_harvest/fitted.csv",
        readings="results/coho_harvest/readings.csv",
        printed=dataset("coho_harvest_printed"),
        # Not read: it brings this stable output into the default target and the manifest.
        combined="results/coho_harvest/policies.csv",
        fresh_estimates="results/coho_harvest/fresh_variation.json",
        marine_estimates="results/coho_harvest/marine_variation.json",
    output:
        **exhibit_files("coho_harvest", "table_1", "table_2", "table_3"),
        **exhibit_files("coho_harvest", "table_fitted", "table_readings", "numbers"),
    log:
        "results/logs/coho_harvest_tables.log",
    params:
        step=exhibit_step(
            "salmonref.coho_harvest.tables",
            settings=["coho_harvest.unit", "coho_harvest.fresh", "coho_harvest.marine"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_figures:
    input:
        published="results/coho_harvest/published.csv",
        fitted="results/coho_harvest/fitted.csv",
        histograms="results/coho_harvest/histograms.csv",
    output:
        **exhibit_files("coho_harvest", "figure_1", "figure_2", "figure_3"),
    log:
        "results/logs/coho_harvest_figures.log",
    params:
        step=exhibit_step(
            "salmonref.coho_harvest.figures",
            settings=["coho_harvest.unit", "coho_harvest.policies", "coho_harvest.conditions"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest:
    input:
        study_files("coho_harvest"),
        rules.coho_harvest_policies.output,
