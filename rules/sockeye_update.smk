# Fraser sockeye goals and benchmarks from the newer release.


rule sockeye_update_refit:
    input:
        counts=dataset("sockeye_newer_release"),
    output:
        all_years="results/sockeye_update/all_years.csv",
        same_years="results/sockeye_update/same_years.csv",
        benchmarks="results/sockeye_update/benchmarks.csv",
        profiles="results/sockeye_update/profiles.csv",
    threads: 1
    resources:
        **LIGHT,
    params:
        **step(
            "sockeye_update/refit.py",
            "seed",
            *within("sockeye_update", "recruitment", "drop_flagged", "yield_share"),
            *within("sockeye_lakes", "series", "grid", "test_level", "sampling"),
        ),
    shell:
        STEP


rule sockeye_update_exhibits:
    input:
        older="results/sockeye_lakes/recruits_fits.csv",
        all_years="results/sockeye_update/all_years.csv",
        same_years="results/sockeye_update/same_years.csv",
        benchmarks="results/sockeye_update/benchmarks.csv",
        profiles="results/sockeye_update/profiles.csv",
    output:
        **products("sockeye_update", "table_moves", "table_benchmarks"),
        **products("sockeye_update", "figure_moves", "figure_profiles", "numbers"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw("sockeye_update.exhibits", *within("sockeye_update", "recruitment", "yield_share")),
    shell:
        STEP


rule sockeye_update:
    input:
        study_files("sockeye_update"),
