# The inputs and steps of rules/coho_forecast.smk that depend on the data or the settings.


def season_files(wildcards):
    folder = checkpoints.coho_forecast_seasons.get().output.stocks
    return {path.stem: path.as_posix() for path in sorted(Path(folder).glob("[!.]*.csv"))}


def stock_files(wildcards):
    stocks = season_files(wildcards)
    return {"seasons": list(stocks.values())} | {
        name: [f"results/coho_forecast/stocks/{stock}/{name}.csv" for stock in stocks]
        for name in ("modes", *PER_STOCK)
    }


def trial_step(wildcards):
    (name,) = (name for name in SCENARIOS if slug(name) == wildcards.scenario)
    keys = ["coho_forecast.model", "coho_forecast.interval", "coho_forecast.sampling"]
    keys += [
        "coho_forecast.trials.replicates",
        "coho_forecast.trials.weeks",
        "coho_forecast.trials.world",
    ]
    details = {"scenario": name, "changes": SCENARIOS[name]}
    return Step(
        "scripts/coho_forecast/trial.py", planner.settings(["seed", *keys]), details=details
    )
