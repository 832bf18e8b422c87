# From a survival forecast to a harvest rate.


rule harvest_advice_decide:
    """The replacement limit and U_MSY over a range of forecast marine survival."""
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


rule harvest_advice_risk:
    """Simulate the long-term risk of fishing at the advised rates."""
    input:
        posterior="results/coho_regional/posterior_logistic_hockey_stick.nc",
        advice="results/harvest_advice/advice.csv",
    output:
        risk="results/harvest_advice/risk.csv",
    log:
        "results/logs/harvest_advice_risk.log",
    params:
        step=script_step(
            "scripts/harvest_advice/risk.py",
            settings=[
                "seed",
                "coho_harvest.trials",
                "coho_harvest.unit",
                "coho_harvest.fresh",
                "coho_harvest.marine",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule harvest_advice_in_season:
    """The same, from each stock's latest in-season forecasts."""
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


rule harvest_advice_real_seasons:
    """The limits from the forecasts on real tag recoveries, beside those of hindsight."""
    input:
        posterior="results/coho_regional/posterior_logistic_hockey_stick.nc",
        percentiles="results/coho_forecast/real_percentiles.csv",
        forecasts="results/coho_forecast/real_forecasts.csv",
    output:
        advice="results/harvest_advice/real_seasons.csv",
    log:
        "results/logs/harvest_advice_real_seasons.log",
    params:
        step=script_step(
            "scripts/harvest_advice/real_seasons.py", settings=["harvest_advice.target"]
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule harvest_advice_exhibits:
    """The decision tables, and the risk that goes with them."""
    input:
        advice="results/harvest_advice/advice.csv",
        in_season="results/harvest_advice/in_season.csv",
        risk="results/harvest_advice/risk.csv",
        real_seasons="results/harvest_advice/real_seasons.csv",
    output:
        **exhibit_files("harvest_advice", "table_real_seasons", "numbers_real_seasons"),
        **exhibit_files("harvest_advice", "table_decisions", "table_in_season"),
        **exhibit_files("harvest_advice", "table_maximum_yield", "table_risk"),
        **exhibit_files("harvest_advice", "figure_advice", "numbers", "numbers_threshold"),
    log:
        "results/logs/harvest_advice_exhibits.log",
    params:
        step=exhibit_step(
            "salmonref.studies.harvest_advice.exhibits", settings=["harvest_advice.target"]
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule harvest_advice:
    """From a forecast of marine survival to limits on exploitation."""
    input:
        study_files("harvest_advice"),
