# Holt, Cox & Sawada 2009: in-season forecasts of coho marine survival.

from salmonref.files import slug

PER_STOCK = ("forecasts", "variants", "percentiles", "catchability", "predictions")
SCENARIOS = planner.config["coho_forecast"]["trials"]["scenarios"]


include: "functions/coho_forecast.smk"


# After a checkpoint Snakemake plans again, and so skips each stock whose file is unchanged.
checkpoint coho_forecast_seasons:
    input:
        releases=dataset("cwt_releases"),
        recoveries=dataset("cwt_recoveries"),
        effort=dataset("troll_effort"),
        annual_effort=dataset("troll_effort_annual"),
        survival=dataset("cwt_postseason_survival"),
        summaries=dataset("cwt_stock_summaries"),
    output:
        stocks=directory("results/coho_forecast/seasons"),
    log:
        "results/logs/coho_forecast_seasons.log",
    params:
        step=script_step(
            "scripts/coho_forecast/seasons.py",
            settings=["seed", "coho_forecast.stocks", "coho_forecast.training_years"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_forecast_modes:
    input:
        seasons="results/coho_forecast/seasons/{stock}.csv",
    output:
        modes="results/coho_forecast/stocks/{stock}/modes.csv",
    log:
        "results/logs/coho_forecast_modes/{stock}.log",
    priority: 1
    params:
        step=script_step(
            "scripts/coho_forecast/modes.py",
            settings=["coho_forecast.model", "coho_forecast.training_years"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_forecast_sample:
    input:
        seasons="results/coho_forecast/seasons/{stock}.csv",
        modes="results/coho_forecast/stocks/{stock}/modes.csv",
    output:
        **{name: f"results/coho_forecast/stocks/{{stock}}/{name}.csv" for name in PER_STOCK},
    log:
        "results/logs/coho_forecast_sample/{stock}.log",
    priority: 1
    params:
        step=script_step(
            "scripts/coho_forecast/sample.py",
            settings=[
                "seed",
                "coho_forecast.model",
                "coho_forecast.interval",
                "coho_forecast.sampling",
                "coho_forecast.sensitivity",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_forecast_gather:
    input:
        unpack(stock_files),
    output:
        **{name: f"results/coho_forecast/{name}.csv" for name in ("seasons", "modes", *PER_STOCK)},
    log:
        "results/logs/coho_forecast_gather.log",
    params:
        step=script_step("scripts/coho_forecast/gather.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_forecast_trial:
    input:
        FIRST_RUN,
    output:
        trials="results/coho_forecast/trials/{scenario}.csv",
    log:
        "results/logs/coho_forecast_trial/{scenario}.log",
    priority: 1
    params:
        step=step_by_wildcards(trial_step),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_forecast_tables:
    input:
        releases=dataset("cwt_releases"),
        survival=dataset("cwt_postseason_survival"),
        summaries=dataset("cwt_stock_summaries"),
        seasons="results/coho_forecast/seasons.csv",
        modes="results/coho_forecast/modes.csv",
        forecasts="results/coho_forecast/forecasts.csv",
        variants="results/coho_forecast/variants.csv",
        predictions="results/coho_forecast/predictions.csv",
    output:
        **exhibit_files("coho_forecast", "table_1", "table_2", "table_3", "table_choice"),
        **exhibit_files("coho_forecast", "table_skill", "table_prior", "numbers"),
    log:
        "results/logs/coho_forecast_tables.log",
    params:
        step=exhibit_step(
            "salmonref.coho_forecast.tables",
            settings=["coho_forecast.model", "coho_forecast.alarm"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_forecast_figures:
    input:
        sites=dataset("cwt_stock_sites"),
        forecasts="results/coho_forecast/forecasts.csv",
        percentiles="results/coho_forecast/percentiles.csv",
        catchability="results/coho_forecast/catchability.csv",
        predictions="results/coho_forecast/predictions.csv",
    output:
        **exhibit_files("coho_forecast", *(f"figure_{number}" for number in range(1, 6))),
    log:
        "results/logs/coho_forecast_figures.log",
    params:
        step=exhibit_step(
            "salmonref.coho_forecast.figures",
            settings=["coho_forecast.interval", "coho_forecast.examples"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_forecast_trial_exhibits:
    input:
        trials=[f"results/coho_forecast/trials/{slug(name)}.csv" for name in SCENARIOS],
    output:
        **exhibit_files("coho_forecast", "table_trials", "figure_trials", "numbers_trials"),
    log:
        "results/logs/coho_forecast_trial_exhibits.log",
    params:
        step=exhibit_step(
            "salmonref.coho_forecast.trial_exhibits",
            settings=["coho_forecast.interval", "coho_forecast.alarm"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_forecast:
    input:
        study_files("coho_forecast"),
