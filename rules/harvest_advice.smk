# From a survival forecast to a harvest rate.


rule harvest_advice_decide:
    input:
        posterior="results/coho_regional/posterior_logistic_hockey_stick.nc",
    output:
        advice="results/harvest_advice/advice.csv",
    threads: 1
    resources:
        **LIGHT,
    params:
        **step("harvest_advice/decide.py", *within("harvest_advice", "target", "table")),
    shell:
        STEP


rule harvest_advice_in_season:
    input:
        posterior="results/coho_regional/posterior_logistic_hockey_stick.nc",
        percentiles="results/coho_forecast/percentiles.csv",
    output:
        advice="results/harvest_advice/in_season.csv",
    threads: 1
    resources:
        **LIGHT,
    params:
        **step("harvest_advice/decide.py", "harvest_advice.target"),
    shell:
        STEP


rule harvest_advice_exhibits:
    input:
        advice="results/harvest_advice/advice.csv",
        in_season="results/harvest_advice/in_season.csv",
    output:
        **products("harvest_advice", "table_decisions", "table_in_season"),
        **products("harvest_advice", "figure_advice", "numbers"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("harvest_advice.exhibits", "harvest_advice.target"),
    shell:
        STEP


rule harvest_advice:
    input:
        study_files("harvest_advice"),
