# The coho streams on all the data. No exhibit of the reproduction reads these results.

MORE_STREAMS = (
    ["table_all_streams", "table_all_equilibria", "figure_all_streams", "numbers_all_streams"]
    if goes_beyond("coho_spawner_smolt")
    else []
)


rule coho_streams_fit:
    """Fit the hockey stick to every stream, on all of its years."""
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


rule coho_streams_all_streams:
    """Count the streams fitted, and show any that a user added or extended."""
    input:
        all_series=rules.coho_streams_fit.output.series,
        all_fits=rules.coho_streams_fit.output.fits,
        all_profiles=rules.coho_streams_fit.output.profiles,
        fits=rules.coho_streams_fit_document.output.fits,
    output:
        **exhibit_files("coho_streams", "numbers_every_stream", *MORE_STREAMS),
    log:
        "results/logs/coho_streams_all_streams.log",
    params:
        step=exhibit_step(
            "salmonref.studies.coho_streams.all_data",
            settings=[
                "coho_streams.fit",
                "coho_streams.female_share",
                "coho_streams.scenarios",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


if goes_beyond("coho_fry"):

    rule coho_streams_all_counts:
        """Choose the usable fry counts of every stream and year."""
        input:
            counts=dataset("coho_fry"),
        output:
            counts="results/coho_streams/all_fry_counts.csv",
        log:
            "results/logs/coho_streams_all_counts.log",
        params:
            step=script_step("scripts/coho_streams/all_fry.py"),
        run:
            run_step(rule, params.step, input, output, wildcards, log)

    rule coho_streams_all_fry:
        """Show the fry lines of every stream with counts."""
        input:
            all_counts=rules.coho_streams_all_counts.output.counts,
        output:
            **exhibit_files("coho_streams", "table_all_fry", "numbers_all_fry"),
        log:
            "results/logs/coho_streams_all_fry.log",
        params:
            step=exhibit_step("salmonref.studies.coho_streams.all_data"),
        run:
            run_step(rule, params.step, input, output, wildcards, log)


if goes_beyond("coho_stream_returns"):

    rule coho_streams_all_harvest:
        """Draw the example stream's harvest rates against their limit, in every year."""
        input:
            returns=dataset("coho_stream_returns"),
            survival=dataset("coho_marine_survival"),
        output:
            **exhibit_files("coho_streams", "figure_all_harvest", "numbers_all_harvest"),
        log:
            "results/logs/coho_streams_all_harvest.log",
        params:
            step=exhibit_step(
                "salmonref.studies.coho_streams.all_data",
                settings=[
                    "coho_streams.example",
                    "coho_streams.female_share",
                    "coho_streams.isocline_alphas",
                ],
            ),
        run:
            run_step(rule, params.step, input, output, wildcards, log)
