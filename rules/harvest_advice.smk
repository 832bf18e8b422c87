# From a survival forecast to a harvest rate.


rule harvest_advice_decide:
    input:
        posterior="results/coho_regional/posterior_logistic_hockey_stick.nc",
    output:
        advice="results/harvest_advice/advice.csv",
    log:
        "results/logs/harvest_advice_decide.log",
    params:
        step=script_step(
            "scripts/harvest_advice/decide.py",
            settings=["harvest_advice.target", "harvest_advice.table"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule harvest_advice_in_season:
    input:
        posterior="results/coho_regional/posterior_logistic_hockey_stick.nc",
        percentiles="results/coho_forecast/percentiles.csv",
    output:
        advice="results/harvest_advice/in_season.csv",
    log:
        "results/logs/harvest_advice_in_season.log",
    params:
        step=script_step("scripts/harvest_advice/decide.py", settings=["harvest_advice.target"]),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule harvest_advice_exhibits:
    input:
        advice="results/harvest_advice/advice.csv",
        in_season="results/harvest_advice/in_season.csv",
    output:
        **exhibit_files("harvest_advice", "table_decisions", "table_in_season"),
        **exhibit_files("harvest_advice", "figure_advice", "numbers"),
    log:
        "results/logs/harvest_advice_exhibits.log",
    params:
        step=exhibit_step("salmonref.harvest_advice.exhibits", settings=["harvest_advice.target"]),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule harvest_advice:
    input:
        study_files("harvest_advice"),
