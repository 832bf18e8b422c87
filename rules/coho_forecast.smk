# Holt, Cox & Sawada 2009: in-season forecasts of coho marine survival.

from salmonref.files import slug

PER_STOCK = ("forecasts", "variants", "percentiles", "catchability", "predictions")
SCENARIOS = planner.config["coho_forecast"]["trials"]["scenarios"]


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
    threads: 1
    resources:
        **LIGHT,
    params:
        **step(
            "coho_forecast/seasons.py",
            "seed",
            *within("coho_forecast", "stocks", "training_years"),
        ),
    shell:
        STEP


def season_files(wildcards):
    folder = checkpoints.coho_forecast_seasons.get().output.stocks
    return {path.stem: path.as_posix() for path in sorted(Path(folder).glob("[!.]*.csv"))}


def stock_files(wildcards):
    stocks = season_files(wildcards)
    return {"seasons": list(stocks.values())} | {
        name: [f"results/coho_forecast/stocks/{stock}/{name}.csv" for stock in stocks]
        for name in ("modes", *PER_STOCK)
    }


rule coho_forecast_modes:
    input:
        seasons="results/coho_forecast/seasons/{stock}.csv",
    output:
        modes="results/coho_forecast/stocks/{stock}/modes.csv",
    priority: 1
    threads: 1
    resources:
        **LIGHT,
    params:
        **step("coho_forecast/modes.py", *within("coho_forecast", "model", "training_years")),
    shell:
        STEP


rule coho_forecast_sample:
    input:
        seasons="results/coho_forecast/seasons/{stock}.csv",
        modes="results/coho_forecast/stocks/{stock}/modes.csv",
    output:
        **{name: f"results/coho_forecast/stocks/{{stock}}/{name}.csv" for name in PER_STOCK},
    priority: 1
    threads: 1
    resources:
        **HEAVY,
    params:
        **step(
            "coho_forecast/sample.py",
            "seed",
            *within("coho_forecast", "model", "interval", "sampling", "sensitivity"),
        ),
    shell:
        STEP


rule coho_forecast_gather:
    input:
        unpack(stock_files),
    output:
        **{name: f"results/coho_forecast/{name}.csv" for name in ("seasons", "modes", *PER_STOCK)},
    threads: 1
    resources:
        **LIGHT,
    params:
        **step("coho_forecast/gather.py"),
    shell:
        STEP


def trial_step(wildcards):
    (name,) = (name for name in SCENARIOS if slug(name) == wildcards.scenario)
    keys = within("coho_forecast", "model", "interval", "sampling")
    keys += within("coho_forecast.trials", "replicates", "weeks", "world")
    details = {"scenario": name, "changes": SCENARIOS[name]}
    return Step(
        "scripts/coho_forecast/trial.py", planner.settings(["seed", *keys]), details=details
    )


rule coho_forecast_trial:
    input:
        MEMORY.as_posix(),
    output:
        trials="results/coho_forecast/trials/{scenario}.csv",
    threads: 1
    resources:
        **HEAVY,
    params:
        **planned("scripts/coho_forecast/trial.py", trial_step),
    shell:
        STEP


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
        **products("coho_forecast", "table_1", "table_2", "table_3", "table_choice"),
        **products("coho_forecast", "table_skill", "table_prior", "numbers"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("coho_forecast.tables", *within("coho_forecast", "model", "alarm")),
    shell:
        STEP


rule coho_forecast_figures:
    input:
        sites=dataset("cwt_stock_sites"),
        forecasts="results/coho_forecast/forecasts.csv",
        percentiles="results/coho_forecast/percentiles.csv",
        catchability="results/coho_forecast/catchability.csv",
        predictions="results/coho_forecast/predictions.csv",
    output:
        **products("coho_forecast", *(f"figure_{number}" for number in range(1, 6))),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("coho_forecast.figures", *within("coho_forecast", "interval", "examples")),
    shell:
        STEP


rule coho_forecast_trial_exhibits:
    input:
        trials=[f"results/coho_forecast/trials/{slug(name)}.csv" for name in SCENARIOS],
    output:
        **products("coho_forecast", "table_trials", "figure_trials", "numbers_trials"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("coho_forecast.trial_exhibits", *within("coho_forecast", "interval", "alarm")),
    shell:
        STEP


rule coho_forecast:
    input:
        study_files("coho_forecast"),
