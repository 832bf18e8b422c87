# Fraser sockeye goals and benchmarks from the newer release, and lake goals put to the test.

SOCKEYE_FITTING = [
    "seed",
    "sockeye_update.recruitment",
    *(f"assessment.{key}" for key in ("priors", "choosing", "checks", "draws", "sampling")),
]


rule sockeye_update_refit:
    """Fit constant Ricker curves to both releases, on the document's years and on all."""
    input:
        counts=dataset("sockeye_newer_release"),
        older=dataset("sockeye_spawner_recruit"),
    output:
        older="results/sockeye_update/older.csv",
        series="results/sockeye_update/series.csv",
        all_years="results/sockeye_update/all_years.csv",
        same_years="results/sockeye_update/same_years.csv",
        benchmarks="results/sockeye_update/benchmarks.csv",
        profiles="results/sockeye_update/profiles.csv",
    log:
        "results/logs/sockeye_update_refit.log",
    params:
        step=script_step(
            "scripts/sockeye_update/refit.py",
            settings=[
                "seed",
                "sockeye_update.recruitment",
                "sockeye_update.drop_flagged",
                "sockeye_update.yield_share",
                "sockeye_lakes.series",
                "sockeye_lakes.grid",
                "sockeye_lakes.test_level",
                "assessment.sampling",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_update_productivity:
    """Fit, score and average the assessment's models for each Fraser population."""
    input:
        series="results/sockeye_update/series.csv",
    output:
        benchmarks="results/sockeye_update/assessed.csv",
        models="results/sockeye_update/models.csv",
        productivity="results/sockeye_update/productivity.csv",
    log:
        "results/logs/sockeye_update_productivity.log",
    priority: 1
    params:
        step=script_step(
            "scripts/sockeye_update/productivity.py",
            settings=[*SOCKEYE_FITTING, "sockeye_lakes.assembly.populations"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_update_lakes:
    """Test the lakes' goals against the broods of Fraser, Skeena and Nass stocks."""
    input:
        series="results/sockeye_update/series.csv",
        lake_goals="results/sockeye_lakes/goals.csv",
        northern_broods=dataset("skeena_nass_broods"),
        northern_goals=dataset("skeena_nass_lake_goals"),
    output:
        fraser="results/sockeye_update/fraser_lakes.csv",
        skeena_nass="results/sockeye_update/skeena_nass_lakes.csv",
    log:
        "results/logs/sockeye_update_lakes.log",
    params:
        step=script_step(
            "scripts/sockeye_update/lakes.py",
            settings=[*SOCKEYE_FITTING, "sockeye_update.skeena_nass_cv"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_update_productivity_exhibits:
    """Show how productivity, and with it the best harvest rate, has changed."""
    input:
        assessed="results/sockeye_update/assessed.csv",
        models="results/sockeye_update/models.csv",
        productivity="results/sockeye_update/productivity.csv",
    output:
        **exhibit_files("sockeye_update", "table_harvest_rates", "numbers_productivity"),
        **exhibit_files("sockeye_update", "figure_harvest_rates", "figure_productivity"),
    log:
        "results/logs/sockeye_update_productivity_exhibits.log",
    params:
        step=exhibit_step("salmonref.studies.sockeye_update.productivity_exhibits"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_update_lake_exhibits:
    """Set the lakes' goals beside those from the broods."""
    input:
        fraser="results/sockeye_update/fraser_lakes.csv",
        skeena_nass="results/sockeye_update/skeena_nass_lakes.csv",
    output:
        **exhibit_files("sockeye_update", "table_fraser_lakes", "table_skeena_nass_lakes"),
        **exhibit_files("sockeye_update", "figure_lakes", "numbers_lakes"),
    log:
        "results/logs/sockeye_update_lake_exhibits.log",
    params:
        step=exhibit_step("salmonref.studies.sockeye_update.lake_exhibits"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_update_exhibits:
    """Show how the goals moved, and the benchmarks at constant productivity."""
    input:
        older="results/sockeye_update/older.csv",
        all_years="results/sockeye_update/all_years.csv",
        same_years="results/sockeye_update/same_years.csv",
        benchmarks="results/sockeye_update/benchmarks.csv",
        profiles="results/sockeye_update/profiles.csv",
    output:
        **exhibit_files("sockeye_update", "table_moves", "table_benchmarks"),
        **exhibit_files("sockeye_update", "figure_moves", "figure_profiles", "numbers"),
    log:
        "results/logs/sockeye_update_exhibits.log",
    params:
        step=exhibit_step(
            "salmonref.studies.sockeye_update.exhibits",
            settings=["sockeye_update.recruitment", "sockeye_update.yield_share"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_update:
    """Bring the Fraser sockeye goals and harvest rates up to the present."""
    input:
        study_files("sockeye_update"),
