# Korman & Tompkins 2007, part 2: fixed and abundance-based coho harvest policies.

HARVEST = [
    "coho_harvest.unit",
    "coho_harvest.fresh",
    "coho_harvest.marine",
    "coho_harvest.policies",
    "coho_harvest.conditions",
]
HARVEST_UPDATED = goes_beyond("coho_spawner_smolt")


rule coho_harvest_published:
    """Simulate every policy as the text reads, and the fixed rates under other readings."""
    input:
        summary=document_rows("coho_predictive_summary"),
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
            settings=["seed", "coho_harvest.trials", *HARVEST, "coho_harvest.other_length_km"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_as_run:
    """Simulate every policy as the document's program evidently ran."""
    input:
        summary=document_rows("coho_predictive_summary"),
        quartiles=document_rows("coho_regional_quartiles"),
    output:
        results="results/coho_harvest/as_run.csv",
        histograms="results/coho_harvest/as_run_histograms.csv",
        extirpation="results/coho_harvest/extirpation.csv",
    log:
        "results/logs/coho_harvest_as_run.log",
    priority: 1
    params:
        step=script_step(
            "scripts/coho_harvest/as_run.py",
            settings=["seed", "coho_harvest.as_run_trials", *HARVEST],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_fitted:
    """Simulate every policy with populations from our fit to the document's streams."""
    input:
        predictive="results/coho_regional/predictive.csv",
    output:
        results="results/coho_harvest/fitted.csv",
    log:
        "results/logs/coho_harvest_fitted.log",
    priority: 1
    params:
        step=script_step(
            "scripts/coho_harvest/simulate.py",
            settings=["seed", "coho_harvest.trials", *HARVEST],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_policies:
    """Gather Table 2's policies into the stable output."""
    input:
        published="results/coho_harvest/published.csv",
        fitted=f"results/coho_harvest/{'updated' if HARVEST_UPDATED else 'fitted'}.csv",
    output:
        policies="results/coho_harvest/policies.csv",
    log:
        "results/logs/coho_harvest_policies.log",
    params:
        step=script_step("scripts/coho_harvest/policies.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_variation:
    """Estimate Table 1's variances and correlations from the series."""
    input:
        residuals="results/coho_regional/residuals.csv",
        survival=document_rows("coho_marine_survival"),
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
    """The document's tables, as written and as run."""
    input:
        published="results/coho_harvest/published.csv",
        as_run="results/coho_harvest/as_run.csv",
        fresh_estimates="results/coho_harvest/fresh_variation.json",
        marine_estimates="results/coho_harvest/marine_variation.json",
    output:
        **exhibit_files("coho_harvest", "table_1", "table_2", "table_3"),
        **exhibit_files("coho_harvest", "numbers_as_run_tables"),
    log:
        "results/logs/coho_harvest_tables.log",
    params:
        step=exhibit_step(
            "salmonref.studies.coho_harvest.tables",
            settings=["coho_harvest.unit", "coho_harvest.fresh", "coho_harvest.marine"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_fitted_table:
    """Table 2's policies, with populations from our fit to the document's streams."""
    input:
        fitted="results/coho_harvest/fitted.csv",
        # Not read: it brings this stable output into the default target and the manifest.
        combined="results/coho_harvest/policies.csv",
    output:
        **exhibit_files("coho_harvest", "table_fitted"),
    log:
        "results/logs/coho_harvest_fitted_table.log",
    params:
        step=exhibit_step("salmonref.studies.coho_harvest.tables"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_against_print:
    """How near each reading comes to the printed tables."""
    input:
        published="results/coho_harvest/published.csv",
        as_run="results/coho_harvest/as_run.csv",
        readings="results/coho_harvest/readings.csv",
        extirpation="results/coho_harvest/extirpation.csv",
        printed=document_rows("coho_harvest_printed"),
    output:
        **exhibit_files("coho_harvest", "table_readings", "table_as_run"),
        **exhibit_files("coho_harvest", "table_extirpation", "numbers_against_print"),
    log:
        "results/logs/coho_harvest_against_print.log",
    params:
        step=exhibit_step("salmonref.studies.coho_harvest.against_print"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_findings:
    """The numbers that the chapter and the document's text quote."""
    input:
        published="results/coho_harvest/published.csv",
        fitted="results/coho_harvest/fitted.csv",
        as_run="results/coho_harvest/as_run.csv",
        histograms="results/coho_harvest/histograms.csv",
        as_run_histograms="results/coho_harvest/as_run_histograms.csv",
        readings="results/coho_harvest/readings.csv",
        printed=document_rows("coho_harvest_printed"),
        summary=document_rows("coho_predictive_summary"),
    output:
        **exhibit_files("coho_harvest", "numbers", "numbers_text"),
    log:
        "results/logs/coho_harvest_findings.log",
    params:
        step=exhibit_step(
            "salmonref.studies.coho_harvest.findings",
            settings=["coho_harvest.unit", "coho_harvest.policies.reference_rate"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_claims:
    """Test each conclusion of the abstract."""
    input:
        published="results/coho_harvest/published.csv",
        as_run="results/coho_harvest/as_run.csv",
    output:
        **exhibit_files("coho_harvest", "table_claims"),
    log:
        "results/logs/coho_harvest_claims.log",
    params:
        step=exhibit_step("salmonref.studies.coho_harvest.claims"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest_figures:
    """The document's figures."""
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
            "salmonref.studies.coho_harvest.figures",
            settings=["coho_harvest.unit", "coho_harvest.policies", "coho_harvest.conditions"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


if HARVEST_UPDATED:

    rule coho_harvest_updated:
        """Simulate every policy with populations from the regional fit to all the data."""
        input:
            predictive="results/coho_regional/all_data/predictive.csv",
        output:
            results="results/coho_harvest/updated.csv",
        log:
            "results/logs/coho_harvest_updated.log",
        priority: 1
        params:
            step=script_step(
                "scripts/coho_harvest/simulate.py",
                settings=["seed", "coho_harvest.trials", *HARVEST],
            ),
        run:
            run_step(rule, params.step, input, output, wildcards, log)

    rule coho_harvest_updated_tables:
        """The policies on all the data."""
        input:
            updated="results/coho_harvest/updated.csv",
        output:
            **exhibit_files("coho_harvest", "table_updated", "numbers_updated"),
        log:
            "results/logs/coho_harvest_updated_tables.log",
        params:
            step=exhibit_step(
                [
                    "salmonref.studies.coho_harvest.tables",
                    "salmonref.studies.coho_harvest.findings",
                ]
            ),
        run:
            run_step(rule, params.step, input, output, wildcards, log)


rule coho_harvest:
    """Korman & Tompkins 2007, part 2: all its tables and figures."""
    input:
        study_files("coho_harvest"),
        rules.coho_harvest_policies.output,
