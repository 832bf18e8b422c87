# Coho harvest rules beyond those of the document.


rule harvest_rules_simulate:
    input:
        predictive="results/coho_regional/predictive.csv",
    output:
        policies="results/harvest_rules/policies.csv",
    threads: 1
    resources:
        **HEAVY,
    params:
        **step(
            "harvest_rules/simulate.py",
            "seed",
            "harvest_rules",
            "coho_streams.female_share",
            *within("coho_harvest", "trials", "unit", "fresh", "marine", "policies"),
        ),
    shell:
        STEP


rule harvest_rules_exhibits:
    input:
        policies="results/harvest_rules/policies.csv",
    output:
        **products("harvest_rules", "table_rules", "figure_frontier", "numbers"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("harvest_rules.exhibits"),
    shell:
        STEP


rule harvest_rules:
    input:
        study_files("harvest_rules"),
