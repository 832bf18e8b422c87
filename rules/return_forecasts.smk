# Our hindcasts of Bristol Bay and Fraser sockeye, beside the official pre-season forecasts.


rule return_forecasts_hindcast:
    """Forecast each year's return from the years before it, as `salmonref assess` would."""
    input:
        bristol_bay=dataset("bristol_bay_runs"),
        bristol_bay_official=dataset("bristol_bay_official_forecasts"),
        fraser=dataset("fraser_broods_by_age"),
        fraser_official=dataset("fraser_official_forecasts"),
    output:
        bristol_bay="results/return_forecasts/bristol_bay.csv",
        fraser="results/return_forecasts/fraser.csv",
    log:
        "results/logs/return_forecasts_hindcast.log",
    params:
        step=script_step("scripts/return_forecasts/hindcast.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule return_forecasts_exhibits:
    """Score the hindcasts against the official forecasts, in all, by stock and by year."""
    input:
        **rules.return_forecasts_hindcast.output,
    output:
        **exhibit_files("return_forecasts", "numbers", "table_errors", "table_intervals"),
        **exhibit_files("return_forecasts", "table_stocks", "figure_years"),
        **exhibit_files("return_forecasts", "figure_bristol_bay", "figure_fraser"),
    log:
        "results/logs/return_forecasts_exhibits.log",
    params:
        step=exhibit_step(
            "salmonref.studies.return_forecasts.exhibits",
            settings=["return_forecasts.comparisons", "return_forecasts.target_ratio"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule return_forecasts:
    """Set our pre-season forecasts beside the agencies'."""
    input:
        study_files("return_forecasts"),
