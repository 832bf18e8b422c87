# Bradford, Myers & Irvine 2000: coho reference points from freshwater production.


rule coho_streams_fit_document:
    """Fit the hockey stick to each of the document's streams."""
    input:
        counts=document_rows("coho_spawner_smolt"),
    output:
        series="results/coho_streams/document_series.csv",
        fits="results/coho_streams/document_fits.csv",
        profiles="results/coho_streams/document_profiles.csv",
    log:
        "results/logs/coho_streams_fit_document.log",
    params:
        step=script_step(
            "scripts/coho_streams/fit.py",
            settings=["coho_streams.fit", "coho_streams.document_streams"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_streams_fry:
    """Regress each stream's outmigrant fry on its spawners."""
    input:
        counts=document_rows("coho_fry"),
        digitised=document_rows("coho_fry_digitised"),
        printed=document_rows("coho_fry_regressions"),
    output:
        counts="results/coho_streams/fry_counts.csv",
        lines="results/coho_streams/fry_lines.csv",
        counted_lines="results/coho_streams/fry_counted_lines.csv",
    log:
        "results/logs/coho_streams_fry.log",
    params:
        step=script_step("scripts/coho_streams/fry.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_streams_tables:
    """Make Table 1, the harvest limits, the tests of the conclusions and the quoted numbers."""
    input:
        series=rules.coho_streams_fit_document.output.series,
        fits=rules.coho_streams_fit_document.output.fits,
        fry_counts=rules.coho_streams_fry.output.counts,
        fry_lines=rules.coho_streams_fry.output.lines,
        counted_lines=rules.coho_streams_fry.output.counted_lines,
        returns=document_rows("coho_stream_returns"),
        survival=document_rows("coho_marine_survival"),
    output:
        **exhibit_files("coho_streams", "table_1", "table_equilibria", "table_claims"),
        **exhibit_files("coho_streams", "numbers", "numbers_fry", "numbers_history"),
    log:
        "results/logs/coho_streams_tables.log",
    params:
        step=exhibit_step(
            [
                "salmonref.studies.coho_streams.tables",
                "salmonref.studies.coho_streams.claims",
                "salmonref.studies.coho_streams.numbers",
            ],
            settings=[
                "coho_streams.fit",
                "coho_streams.female_share",
                "coho_streams.scenarios",
                "coho_streams.example",
                "coho_streams.cautious_alpha",
                "coho_streams.fry_comparison",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coho_streams_figures:
    """Draw the document's six figures."""
    input:
        series=rules.coho_streams_fit_document.output.series,
        fits=rules.coho_streams_fit_document.output.fits,
        profiles=rules.coho_streams_fit_document.output.profiles,
        fry_counts=rules.coho_streams_fry.output.counts,
        fry_lines=rules.coho_streams_fry.output.lines,
        estimates=document_rows("coho_stream_estimates"),
        returns=document_rows("coho_stream_returns"),
        survival=document_rows("coho_marine_survival"),
    output:
        **exhibit_files("coho_streams", *(f"figure_{number}" for number in range(1, 7))),
    log:
        "results/logs/coho_streams_figures.log",
    params:
        step=exhibit_step(
            [
                "salmonref.studies.coho_streams.figures",
                "salmonref.studies.coho_streams.fry_figures",
                "salmonref.studies.coho_streams.harvest_figures",
            ],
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


include: "coho_streams/all_data.smk"


rule coho_streams:
    """The exhibits of Bradford, Myers & Irvine 2000, and the fit of every stream."""
    input:
        study_files("coho_streams"),
        rules.coho_streams_fit.output,
