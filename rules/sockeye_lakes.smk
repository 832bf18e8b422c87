# Bodtker, Peterman & Bradford 2007: sockeye escapement goals from lake productivity.

RICKER = ["sockeye_lakes.series", "sockeye_lakes.grid", "sockeye_lakes.test_level"]


rule sockeye_lakes_recruits:
    input:
        counts=dataset("sockeye_spawner_recruit"),
    output:
        series="results/sockeye_lakes/recruits_series.csv",
        fits="results/sockeye_lakes/recruits_fits.csv",
        percentiles="results/sockeye_lakes/recruits_percentiles.csv",
    log:
        "results/logs/sockeye_lakes_recruits.log",
    params:
        step=script_step(
            "scripts/sockeye_lakes/ricker.py", settings=[*RICKER], details={"method": "recruits"}
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_juveniles:
    input:
        counts=dataset("sockeye_spawner_juvenile"),
    output:
        series="results/sockeye_lakes/juveniles_series.csv",
        fits="results/sockeye_lakes/juveniles_fits.csv",
        percentiles="results/sockeye_lakes/juveniles_percentiles.csv",
    log:
        "results/logs/sockeye_lakes_juveniles.log",
    params:
        step=script_step(
            "scripts/sockeye_lakes/ricker.py", settings=[*RICKER], details={"method": "juveniles"}
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_inputs:
    input:
        surveys=dataset("sockeye_lake_surveys"),
        means=dataset("sockeye_lake_means"),
        intervals=dataset("sockeye_printed_intervals"),
        lakes=dataset("sockeye_lakes"),
    output:
        sds="results/sockeye_lakes/sds.csv",
        inputs="results/sockeye_lakes/inputs.csv",
    log:
        "results/logs/sockeye_lakes_inputs.log",
    params:
        step=script_step(
            "scripts/sockeye_lakes/inputs.py",
            settings=["sockeye_lakes.inputs", "sockeye_lakes.grid.prior_width"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_infer:
    input:
        means=dataset("sockeye_printed_means"),
        intervals=dataset("sockeye_printed_intervals"),
        goals=dataset("sockeye_printed_goals"),
        facts=dataset("sockeye_printed_facts"),
    output:
        lines="results/sockeye_lakes/inferred_lines.csv",
    log:
        "results/logs/sockeye_lakes_infer.log",
    params:
        step=script_step(
            "scripts/sockeye_lakes/infer.py",
            settings=["sockeye_lakes.inputs", "sockeye_lakes.grid.prior_width"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_calibrate:
    input:
        biomass=dataset("sockeye_biomass_calibration"),
        spawners=dataset("sockeye_smolt_calibration"),
        inferred="results/sockeye_lakes/inferred_lines.csv",
    output:
        points="results/sockeye_lakes/calibration_points.csv",
        lines="results/sockeye_lakes/lines.csv",
    log:
        "results/logs/sockeye_lakes_calibrate.log",
    params:
        step=script_step(
            "scripts/sockeye_lakes/calibrate.py", settings=["sockeye_lakes.doubted_lakes"]
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_goals:
    input:
        inputs="results/sockeye_lakes/inputs.csv",
        lines="results/sockeye_lakes/lines.csv",
    output:
        goals="results/sockeye_lakes/goals.csv",
        percentiles="results/sockeye_lakes/goal_percentiles.csv",
        years="results/sockeye_lakes/more_years.csv",
    log:
        "results/logs/sockeye_lakes_goals.log",
    params:
        step=script_step(
            "scripts/sockeye_lakes/goals.py",
            settings=["sockeye_lakes.grid", "sockeye_lakes.trials"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_smax:
    input:
        goals="results/sockeye_lakes/goals.csv",
        recruits="results/sockeye_lakes/recruits_fits.csv",
        juveniles="results/sockeye_lakes/juveniles_fits.csv",
    output:
        smax="results/sockeye_lakes/smax.csv",
    log:
        "results/logs/sockeye_lakes_smax.log",
    params:
        step=script_step("scripts/sockeye_lakes/smax.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_sample_stocks:
    input:
        series=[
            "results/sockeye_lakes/recruits_series.csv",
            "results/sockeye_lakes/juveniles_series.csv",
        ],
    output:
        sampled="results/sockeye_lakes/sampled_stocks.csv",
    log:
        "results/logs/sockeye_lakes_sample_stocks.log",
    params:
        step=script_step(
            "scripts/sockeye_lakes/sample.py",
            settings=[
                "seed",
                "sockeye_lakes.grid",
                "sockeye_lakes.test_level",
                "sockeye_lakes.sampling",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_sample_lakes:
    input:
        inputs="results/sockeye_lakes/inputs.csv",
        lines="results/sockeye_lakes/lines.csv",
        points="results/sockeye_lakes/calibration_points.csv",
    output:
        sampled="results/sockeye_lakes/sampled_lakes.csv",
    log:
        "results/logs/sockeye_lakes_sample_lakes.log",
    params:
        step=script_step(
            "scripts/sockeye_lakes/sample.py",
            settings=["seed", "sockeye_lakes.grid", "sockeye_lakes.sampling"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_tables:
    input:
        lakes=dataset("sockeye_lakes"),
        means=dataset("sockeye_lake_means"),
        inputs="results/sockeye_lakes/inputs.csv",
        lines="results/sockeye_lakes/lines.csv",
        goals="results/sockeye_lakes/goals.csv",
        years="results/sockeye_lakes/more_years.csv",
        recruits="results/sockeye_lakes/recruits_fits.csv",
        juveniles="results/sockeye_lakes/juveniles_fits.csv",
        smax="results/sockeye_lakes/smax.csv",
        sampled_stocks="results/sockeye_lakes/sampled_stocks.csv",
        sampled_lakes="results/sockeye_lakes/sampled_lakes.csv",
    output:
        **exhibit_files("sockeye_lakes", *(f"table_{number}" for number in range(1, 5))),
        **exhibit_files(
            "sockeye_lakes", "table_stocks", "table_lines", "table_goals", "table_emcee"
        ),
    log:
        "results/logs/sockeye_lakes_tables.log",
    params:
        step=exhibit_step(
            "salmonref.sockeye_lakes.tables",
            settings=["sockeye_lakes.grid", "sockeye_lakes.point_model", "sockeye_lakes.trials"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_numbers:
    input:
        means=dataset("sockeye_lake_means"),
        sds="results/sockeye_lakes/sds.csv",
        lines="results/sockeye_lakes/lines.csv",
        goals="results/sockeye_lakes/goals.csv",
        recruits="results/sockeye_lakes/recruits_fits.csv",
        juveniles="results/sockeye_lakes/juveniles_fits.csv",
    output:
        **exhibit_files("sockeye_lakes", "numbers", "numbers_stocks", "numbers_trials"),
    log:
        "results/logs/sockeye_lakes_numbers.log",
    params:
        step=exhibit_step(
            "salmonref.sockeye_lakes.numbers",
            settings=["sockeye_lakes.point_model", "sockeye_lakes.trials"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_method_figures:
    input:
        lakes=dataset("sockeye_lakes"),
        counts=dataset("sockeye_spawner_juvenile"),
        biomass_lakes=dataset("sockeye_biomass_calibration"),
        smolt_lakes=dataset("sockeye_smolt_calibration"),
        inputs="results/sockeye_lakes/inputs.csv",
        lines="results/sockeye_lakes/lines.csv",
        points="results/sockeye_lakes/calibration_points.csv",
        juveniles="results/sockeye_lakes/juveniles_fits.csv",
        juveniles_series="results/sockeye_lakes/juveniles_series.csv",
    output:
        **exhibit_files("sockeye_lakes", *(f"figure_{number}" for number in range(1, 5))),
    log:
        "results/logs/sockeye_lakes_method_figures.log",
    params:
        step=exhibit_step(
            "salmonref.sockeye_lakes.method_figures",
            settings=["sockeye_lakes.grid", "sockeye_lakes.point_model"],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes_figures:
    input:
        inputs="results/sockeye_lakes/inputs.csv",
        goals="results/sockeye_lakes/goals.csv",
        percentiles="results/sockeye_lakes/goal_percentiles.csv",
        recruits_series="results/sockeye_lakes/recruits_series.csv",
        recruits="results/sockeye_lakes/recruits_fits.csv",
        recruits_percentiles="results/sockeye_lakes/recruits_percentiles.csv",
        juveniles_series="results/sockeye_lakes/juveniles_series.csv",
        juveniles="results/sockeye_lakes/juveniles_fits.csv",
        juveniles_percentiles="results/sockeye_lakes/juveniles_percentiles.csv",
    output:
        **exhibit_files("sockeye_lakes", "figure_5", "figure_6", "figure_7"),
    log:
        "results/logs/sockeye_lakes_figures.log",
    params:
        step=exhibit_step("salmonref.sockeye_lakes.figures", settings=["sockeye_lakes.trials"]),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule sockeye_lakes:
    input:
        study_files("sockeye_lakes"),
