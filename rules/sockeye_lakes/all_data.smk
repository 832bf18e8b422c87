# The sockeye goals on all the data. The agencies' files hold later broods and more stocks than
# the document, so those are always fitted. The lakes are done again only if a user adds to them.

MORE_LAKE_DATA = goes_beyond(
    "sockeye_lake_surveys",
    "sockeye_lake_means",
    "sockeye_lakes",
    "sockeye_biomass_calibration",
    "sockeye_smolt_calibration",
)
LAKE_RESULTS = f"results/sockeye_lakes/{'all' if MORE_LAKE_DATA else 'document'}"


rule sockeye_lakes_all_broods:
    """Fit a Ricker curve to every stock's recruits and juveniles, on all of their years."""
    input:
        recruits=dataset("sockeye_spawner_recruit"),
        juveniles=dataset("sockeye_spawner_juvenile"),
    output:
        recruits="results/sockeye_lakes/all_recruits_fits.csv",
        juveniles="results/sockeye_lakes/all_juveniles_fits.csv",
    log:
        "results/logs/sockeye_lakes_all_broods.log",
    params:
        step=script_step("scripts/sockeye_lakes/all_broods.py", settings=RICKER),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_all_stocks:
    """Show every stock beside the reproduction, and test the conclusions with and without later broods."""
    input:
        all_recruits=rules.sockeye_lakes_all_broods.output.recruits,
        all_juveniles=rules.sockeye_lakes_all_broods.output.juveniles,
        recruits=rules.sockeye_lakes_recruits.output.fits,
        juveniles=rules.sockeye_lakes_juveniles.output.fits,
        goals=rules.sockeye_lakes_goals.output.goals,
        lines=rules.sockeye_lakes_calibrate.output.lines,
        trial_goals=rules.sockeye_lakes_smolt_line.output.trial_goals,
        # Not read: it brings this stable output into the default target and the manifest.
        smax="results/sockeye_lakes/smax.csv",
    output:
        **exhibit_files("sockeye_lakes", "table_all_stocks", "numbers_all_stocks", "table_claims"),
    log:
        "results/logs/sockeye_lakes_all_stocks.log",
    params:
        step=exhibit_step(
            ["salmonref.studies.sockeye_lakes.all_data", "salmonref.studies.sockeye_lakes.claims"],
            settings=["sockeye_lakes.trials"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


if MORE_LAKE_DATA:

    rule sockeye_lakes_all_inputs:
        """Give every lake its photosynthetic rate and smolt weight, from all the surveys."""
        input:
            surveys=dataset("sockeye_lake_surveys"),
            means=dataset("sockeye_lake_means"),
            lakes=dataset("sockeye_lakes"),
            intervals=document_rows("sockeye_printed_intervals"),
        output:
            sds="results/sockeye_lakes/all_sds.csv",
            inputs="results/sockeye_lakes/all_inputs.csv",
        log:
            "results/logs/sockeye_lakes_all_inputs.log",
        params:
            step=script_step(
                "scripts/sockeye_lakes/inputs.py",
                settings=["sockeye_lakes.inputs", "sockeye_lakes.grid.prior_width"],
            ),
        run:
            run_step(rule, params.step, input, output, wildcards, log)

    rule sockeye_lakes_all_lines:
        """Fit the calibration lines to a user's own lakes, or else keep the inferred ones."""
        input:
            biomass=dataset("sockeye_biomass_calibration"),
            spawners=dataset("sockeye_smolt_calibration"),
            inferred=rules.sockeye_lakes_infer.output.lines,
        output:
            points="results/sockeye_lakes/all_calibration_points.csv",
            lines="results/sockeye_lakes/all_lines.csv",
        log:
            "results/logs/sockeye_lakes_all_lines.log",
        params:
            step=script_step(
                "scripts/sockeye_lakes/calibrate.py",
                settings=["sockeye_lakes.doubted_lakes"],
                details={"all_data": True},
            ),
        run:
            run_step(rule, params.step, input, output, wildcards, log)

    rule sockeye_lakes_all_goals:
        """Carry every lake's inputs through those lines to its goal."""
        input:
            inputs=rules.sockeye_lakes_all_inputs.output.inputs,
            lines=rules.sockeye_lakes_all_lines.output.lines,
        output:
            goals="results/sockeye_lakes/all_goals.csv",
            percentiles="results/sockeye_lakes/all_goal_percentiles.csv",
            years="results/sockeye_lakes/all_more_years.csv",
        log:
            "results/logs/sockeye_lakes_all_goals.log",
        params:
            step=script_step(
                "scripts/sockeye_lakes/goals.py",
                settings=["sockeye_lakes.grid", "sockeye_lakes.trials"],
            ),
        run:
            run_step(rule, params.step, input, output, wildcards, log)

    rule sockeye_lakes_all_lakes:
        """Show every lake's goal beside the reproduction, with the lines behind it."""
        input:
            all_goals=rules.sockeye_lakes_all_goals.output.goals,
            all_lines=rules.sockeye_lakes_all_lines.output.lines,
            all_points=rules.sockeye_lakes_all_lines.output.points,
            goals=rules.sockeye_lakes_goals.output.goals,
        output:
            **exhibit_files("sockeye_lakes", "table_all_goals", "figure_all_lines"),
            **exhibit_files("sockeye_lakes", "numbers_all_lakes"),
        log:
            "results/logs/sockeye_lakes_all_lakes.log",
        params:
            step=exhibit_step(
                "salmonref.studies.sockeye_lakes.all_data",
                settings=["sockeye_lakes.grid", "sockeye_lakes.point_model"],
            ),
        run:
            run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_every_goal:
    """Give the goals of every lake, a user's included, and the lines behind them, a fixed place."""
    input:
        goals=f"{LAKE_RESULTS}_goals.csv",
        lines=f"{LAKE_RESULTS}_lines.csv",
    output:
        goals="results/sockeye_lakes/goals.csv",
        lines="results/sockeye_lakes/lines.csv",
    log:
        "results/logs/sockeye_lakes_every_goal.log",
    params:
        step=script_step("scripts/sockeye_lakes/every_goal.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_smax:
    """Gather the goals of every stock and lake, a user's included, into one file."""
    input:
        goals=rules.sockeye_lakes_every_goal.output.goals,
        recruits=rules.sockeye_lakes_recruits.output.fits,
        juveniles=rules.sockeye_lakes_juveniles.output.fits,
        all_recruits=rules.sockeye_lakes_all_broods.output.recruits,
        all_juveniles=rules.sockeye_lakes_all_broods.output.juveniles,
    output:
        smax="results/sockeye_lakes/smax.csv",
    log:
        "results/logs/sockeye_lakes_smax.log",
    params:
        step=script_step("scripts/sockeye_lakes/smax.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)
