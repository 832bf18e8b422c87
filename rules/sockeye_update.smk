# Fraser sockeye goals and benchmarks from the newer release.


rule sockeye_update_refit:
    input:
        counts=dataset("sockeye_newer_release"),
    output:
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
                "sockeye_lakes.sampling",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_update_exhibits:
    input:
        older="results/sockeye_lakes/recruits_fits.csv",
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
            "salmonref.sockeye_update.exhibits",
            settings=["sockeye_update.recruitment", "sockeye_update.yield_share"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_update:
    input:
        study_files("sockeye_update"),
