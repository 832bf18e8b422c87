# Sobol indices of the two policy simulations.


rule global_sensitivity_coho:
    input:
        summary=dataset("coho_predictive_summary"),
    output:
        indices="results/global_sensitivity/coho.csv",
    threads: 1
    resources:
        **HEAVY,
    params:
        **step(
            "global_sensitivity/coho.py",
            "seed",
            *within("global_sensitivity", "design", "coho"),
            *within("coho_harvest", "unit", "fresh", "marine", "policies.reference_rate"),
        ),
    shell:
        STEP


rule global_sensitivity_chinook:
    input:
        parameters="results/chinook_recovery/parameters.json",
        start="results/chinook_recovery/start.csv",
    output:
        indices="results/global_sensitivity/chinook.csv",
    threads: 1
    resources:
        **HEAVY,
    params:
        **step(
            "global_sensitivity/chinook.py",
            "seed",
            *within("global_sensitivity", "design", "chinook"),
            *within("chinook_recovery", "stock", "objectives", "strategies"),
        ),
    shell:
        STEP


rule global_sensitivity_exhibits:
    input:
        coho_indices="results/global_sensitivity/coho.csv",
        chinook_indices="results/global_sensitivity/chinook.csv",
    output:
        **products("global_sensitivity", "table_coho", "table_chinook"),
        **products("global_sensitivity", "figure_coho", "figure_chinook", "numbers"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("global_sensitivity.exhibits", *within("global_sensitivity", "coho", "chinook")),
    shell:
        STEP


rule global_sensitivity:
    input:
        study_files("global_sensitivity"),
