# The inputs and steps of rules/coho_forecast.smk that depend on the data or the settings.


def has_own_seasons():
    """Whether forecasts.csv may differ from the reproduction's forecasts.

    A user's recoveries make it so even within the document's years, by their likelihood.
    """
    if not any(Path("raw_data/local").glob("*.*")):
        return False
    if goes_beyond(*FORECAST_DATASETS.values(), *PERIOD_DATASETS.values()):
        return True
    try:
        return "own" in planner.rows_step("cwt_recoveries", False).details
    except SalmonrefError:  # A faulty file stops only the targets that need it.
        return False


def season_files(checkpoint):
    """The file of each stock that a checkpoint wrote, by the stock's wildcard."""
    folder = Path(checkpoint.get().output.stocks)
    return {path.stem: path.as_posix() for path in sorted(folder.glob("[!.]*.csv"))}


def document_stock_files(wildcards):
    """Each kind of result, for every stock of the reproduction."""
    stocks = season_files(checkpoints.coho_forecast_seasons)
    kinds = ("modes", "forecasts", "variants", "percentiles", "catchability", "predictions")
    return {"seasons": list(stocks.values())} | {
        kind: [f"results/coho_forecast/stocks/{stock}/{kind}.csv" for stock in stocks]
        for kind in kinds
    }


def all_stock_files(wildcards):
    """Every stock's forecasts. One whose seasons are the reproduction's is not fitted again."""
    document = season_files(checkpoints.coho_forecast_seasons)
    stocks = season_files(checkpoints.coho_forecast_all_seasons)

    def folder(stock):
        seasons = Path(stocks[stock]).read_bytes()
        same = stock in document and seasons == Path(document[stock]).read_bytes()
        return f"results/coho_forecast/{'stocks' if same else 'all_stocks'}/{stock}"

    return {
        kind: [f"{folder(stock)}/{kind}.csv" for stock in stocks]
        for kind in ("forecasts", "percentiles")
    }


def trial_step(wildcards):
    """The step of one scenario, which another scenario's settings do not rerun."""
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
