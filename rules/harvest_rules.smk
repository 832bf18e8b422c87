# Coho harvest rules beyond those of the document.


rule harvest_rules_simulate:
    input:
        predictive="results/coho_regional/predictive.csv",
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


rule harvest_rules_exhibits:
    input:
        policies="results/harvest_rules/policies.csv",
    output:
        **exhibit_files("harvest_rules", "table_rules", "figure_frontier", "numbers"),
    log:
        "results/logs/harvest_rules_exhibits.log",
    params:
        step=exhibit_step("salmonref.harvest_rules.exhibits"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule harvest_rules:
    input:
        study_files("harvest_rules"),
