# Korman & Tompkins 2007, part 2: fixed and abundance-based coho harvest policies.

HARVEST = within("coho_harvest", "trials", "unit", "fresh", "marine", "policies", "conditions")


rule coho_harvest_published:
    input:
        summary=dataset("coho_predictive_summary"),
    output:
        results="results/coho_harvest/published.csv",
        histograms="results/coho_harvest/histograms.csv",
        readings="results/coho_harvest/readings.csv",
    threads: 1
    resources:
        **HEAVY,
    params:
        **step("coho_harvest/simulate.py", "seed", *HARVEST, "coho_harvest.other_length_km"),
    shell:
        STEP


rule coho_harvest_fitted:
    input:
        predictive="results/coho_regional/predictive.csv",
    output:
        results="results/coho_harvest/fitted.csv",
    threads: 1
    resources:
        **HEAVY,
    params:
        **step("coho_harvest/simulate.py", "seed", *HARVEST),
    shell:
        STEP


rule coho_harvest_policies:
    input:
        published="results/coho_harvest/published.csv",
        fitted="results/coho_harvest/fitted.csv",
    output:
        policies="results/coho_harvest/policies.csv",
    threads: 1
    resources:
        **LIGHT,
    params:
        **step("coho_harvest/policies.py"),
    shell:
        STEP


rule coho_harvest_variation:
    input:
        residuals="results/coho_regional/residuals.csv",
        survival=dataset("coho_marine_survival"),
    output:
        fresh="results/coho_harvest/fresh_variation.json",
        marine="results/coho_harvest/marine_variation.json",
    threads: 1
    resources:
        **LIGHT,
    params:
        **step("coho_harvest/variation.py", "coho_harvest.index"),
    shell:
        STEP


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
        **products("coho_harvest", "table_1", "table_2", "table_3"),
        **products("coho_harvest", "table_fitted", "table_readings", "numbers"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("coho_harvest.tables", *within("coho_harvest", "unit", "fresh", "marine")),
    shell:
        STEP


rule coho_harvest_figures:
    input:
        published="results/coho_harvest/published.csv",
        fitted="results/coho_harvest/fitted.csv",
        histograms="results/coho_harvest/histograms.csv",
    output:
        **products("coho_harvest", "figure_1", "figure_2", "figure_3"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("coho_harvest.figures", *within("coho_harvest", "unit", "policies", "conditions")),
    shell:
        STEP


rule coho_harvest:
    input:
        study_files("coho_harvest"),
        rules.coho_harvest_policies.output,
