# Bradford, Myers & Irvine 2000: coho reference points from freshwater production.


rule coho_streams_fit:
    input:
        counts=dataset("coho_spawner_smolt"),
    output:
        series="results/coho_streams/series.csv",
        fits="results/coho_streams/fits.csv",
        profiles="results/coho_streams/profiles.csv",
    log:
        "results/logs/coho_streams_fit.log",
    params:
        step=script_step("scripts/coho_streams/fit.py", settings=["coho_streams.fit"]),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_streams_fry:
    input:
        counts=dataset("coho_fry"),
        printed=dataset("coho_fry_regressions"),
    output:
        counts="results/coho_streams/fry_counts.csv",
        lines="results/coho_streams/fry_lines.csv",
    log:
        "results/logs/coho_streams_fry.log",
    params:
        step=script_step("scripts/coho_streams/fry.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_streams_tables:
    input:
        fits="results/coho_streams/fits.csv",
        fry_counts="results/coho_streams/fry_counts.csv",
        fry_lines="results/coho_streams/fry_lines.csv",
    output:
        **exhibit_files("coho_streams", "table_1", "table_equilibria", "numbers", "numbers_fry"),
    log:
        "results/logs/coho_streams_tables.log",
    params:
        step=exhibit_step(
            "salmonref.coho_streams.tables",
            settings=[
                "coho_streams.fit",
                "coho_streams.female_share",
                "coho_streams.scenarios",
                "coho_streams.example",
                "coho_streams.cautious_alpha",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_streams_figures:
    input:
        series="results/coho_streams/series.csv",
        fits="results/coho_streams/fits.csv",
        profiles="results/coho_streams/profiles.csv",
        fry_counts="results/coho_streams/fry_counts.csv",
        fry_lines="results/coho_streams/fry_lines.csv",
        estimates=dataset("coho_stream_estimates"),
        returns=dataset("coho_stream_returns"),
        survival=dataset("coho_marine_survival"),
    output:
        **exhibit_files("coho_streams", *(f"figure_{number}" for number in range(1, 7))),
    log:
        "results/logs/coho_streams_figures.log",
    params:
        step=exhibit_step(
            "salmonref.coho_streams.figures",
            settings=[
                "coho_streams.fit",
                "coho_streams.female_share",
                "coho_streams.scenarios",
                "coho_streams.example",
                "coho_streams.fry_comparison",
                "coho_streams.isocline_alphas",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_streams:
    input:
        study_files("coho_streams"),
        rules.coho_streams_fit.output,
