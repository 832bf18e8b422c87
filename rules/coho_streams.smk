# Bradford, Myers & Irvine 2000: coho reference points from freshwater production.


rule coho_streams_fit:
    input:
        counts=dataset("coho_spawner_smolt"),
    output:
        series="results/coho_streams/series.csv",
        fits="results/coho_streams/fits.csv",
        profiles="results/coho_streams/profiles.csv",
    threads: 1
    resources:
        **LIGHT,
    params:
        **step("coho_streams/fit.py", "coho_streams.fit"),
    shell:
        STEP


rule coho_streams_fry:
    input:
        counts=dataset("coho_fry"),
        printed=dataset("coho_fry_regressions"),
    output:
        counts="results/coho_streams/fry_counts.csv",
        lines="results/coho_streams/fry_lines.csv",
    threads: 1
    resources:
        **LIGHT,
    params:
        **step("coho_streams/fry.py"),
    shell:
        STEP


rule coho_streams_tables:
    input:
        fits="results/coho_streams/fits.csv",
        fry_counts="results/coho_streams/fry_counts.csv",
        fry_lines="results/coho_streams/fry_lines.csv",
    output:
        **products("coho_streams", "table_1", "table_equilibria", "numbers", "numbers_fry"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw(
            "coho_streams.tables",
            *within(
                "coho_streams", "fit", "female_share", "scenarios", "example", "cautious_alpha"
            ),
        ),
    shell:
        STEP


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
        **products("coho_streams", *(f"figure_{number}" for number in range(1, 7))),
    threads: 1
    resources:
        **LIGHT,
    params:
        **draw(
            "coho_streams.figures",
            *within("coho_streams", "fit", "female_share", "scenarios", "example"),
            *within("coho_streams", "fry_comparison", "isocline_alphas"),
        ),
    shell:
        STEP


rule coho_streams:
    input:
        study_files("coho_streams"),
        rules.coho_streams_fit.output,
