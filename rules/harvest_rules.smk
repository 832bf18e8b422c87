# Coho harvest rules beyond those of the document.

ALL_STREAMS_PREDICTIVE = (
    "results/coho_regional/all_data/predictive.csv"
    if goes_beyond("coho_spawner_smolt")
    else "results/coho_regional/predictive.csv"
)


rule harvest_rules_simulate:
    """Simulate the rules that the settings name, beside fixed rates and the document's ramps."""
    input:
        predictive=ALL_STREAMS_PREDICTIVE,
    output:
        policies="results/harvest_rules/policies.csv",
    log:
        "results/logs/harvest_rules_simulate.log",
    priority: 1
    params:
        step=script_step(
            "scripts/harvest_rules/simulate.py",
            settings=[
                "seed",
                "harvest_rules",
                "coho_streams.female_share",
                "coho_harvest.trials",
                "coho_harvest.unit",
                "coho_harvest.fresh",
                "coho_harvest.marine",
                "coho_harvest.policies",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule harvest_rules_search:
    """Find each family's best rule at the same risk as a fixed rate."""
    input:
        predictive=ALL_STREAMS_PREDICTIVE,
    output:
        best="results/harvest_rules/best.csv",
    log:
        "results/logs/harvest_rules_search.log",
    priority: 1
    params:
        step=script_step(
            "scripts/harvest_rules/search.py",
            settings=[
                "seed",
                "harvest_rules.search",
                "harvest_rules.forecast_sds",
                "coho_streams.female_share",
                "coho_harvest.trials",
                "coho_harvest.unit",
                "coho_harvest.fresh",
                "coho_harvest.marine",
                "coho_harvest.policies.reference_rate",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule harvest_rules_search_exhibits:
    """Compare the families at equal risk."""
    input:
        best="results/harvest_rules/best.csv",
    output:
        **exhibit_files("harvest_rules", "table_best", "figure_best", "numbers_best"),
    log:
        "results/logs/harvest_rules_search_exhibits.log",
    params:
        step=exhibit_step(
            "salmonref.studies.harvest_rules.search_exhibits",
            settings=["coho_harvest.policies.reference_rate"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule harvest_rules_exhibits:
    """The table and the frontier of the named rules."""
    input:
        policies="results/harvest_rules/policies.csv",
    output:
        **exhibit_files("harvest_rules", "table_rules", "figure_frontier", "numbers"),
    log:
        "results/logs/harvest_rules_exhibits.log",
    params:
        step=exhibit_step("salmonref.studies.harvest_rules.exhibits"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule harvest_rules:
    """Coho harvest rules that the document did not simulate."""
    input:
        study_files("harvest_rules"),
