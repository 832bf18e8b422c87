# Reference points for the stocks in raw_data/local/stocks/. Without any, nothing here runs.

STOCK_TABLES = ("benchmarks", "models", "brood_table", "scores")
GATHERED = (*STOCK_TABLES, "status", "harvest")
STOCK_DETAILS = ("curves", "productivity", "residuals", "profiles", "retrospective", "parameters")
ERROR_TABLES = ("states", "error_benchmarks", "error_profiles")


include: "functions/assessment.smk"
include: "functions/assessment.management.smk"


if STOCKS:

    rule tidy_stocks:
        """Read the users' brood and run tables into a table for each stock."""
        input:
            FIRST_RUN,
        output:
            tables=expand("results/assessment/rows/{stock}.csv", stock=STOCKS),
        log:
            "results/logs/tidy_stocks.log",
        params:
            step=step_by_wildcards(stock_rows_step),
        run:
            run_step(rule, params.step, input, output, wildcards, log)

    rule assessment_fit:
        """Fit, score and average one stock's models. An unchanged stock comes back from the shelf."""
        input:
            unpack(lake_goals),
            FIRST_RUN,
            rows="results/assessment/rows/{stock}.csv",
        output:
            **stock_results("facts", "dynamics", *STOCK_TABLES, *STOCK_DETAILS, *ERROR_TABLES),
            draws=directory("results/assessment-{stock}/draws"),
        log:
            "results/logs/assessment_fit/{stock}.log",
        params:
            step=step_by_wildcards(stock_fit_step),
        run:
            run_step(rule, params.step, input, output, wildcards, log)

    rule assessment_tables:
        """Make the tables and quoted numbers of one stock's page."""
        input:
            **stock_results("facts", "benchmarks", "models", "brood_table", "parameters"),
        output:
            **stock_exhibits("numbers", "table_benchmarks", "table_models"),
            **stock_exhibits("table_priors", "table_broods"),
        log:
            "results/logs/assessment_tables/{stock}.log",
        params:
            step=exhibit_step("salmonref.assessment.tables"),
        run:
            run_step(rule, params.step, input, output, wildcards, log)

    rule assessment_figures:
        """Draw the figures of one stock's page."""
        input:
            **stock_results("facts", "brood_table", "benchmarks", *STOCK_DETAILS),
        output:
            **stock_exhibits("figure_series", "figure_curve", "figure_productivity"),
            **stock_exhibits("figure_profiles", "figure_residuals", "figure_retrospective"),
            **stock_exhibits("figure_priors"),
        log:
            "results/logs/assessment_figures/{stock}.log",
        params:
            step=exhibit_step("salmonref.assessment.figures"),
        run:
            run_step(rule, params.step, input, output, wildcards, log)

    rule assessment_gather:
        """Join all stocks' benchmarks, model scores, brood tables, statuses and harvest rules."""
        input:
            **of_all_stocks(*GATHERED),
        output:
            **{name: f"results/assessment/{name}.csv" for name in GATHERED},
        log:
            "results/logs/assessment_gather.log",
        params:
            step=script_step("scripts/assessment/gather.py"),
        run:
            run_step(rule, params.step, input, output, wildcards, log)

    rule assessment_summary:
        """Set all stocks side by side."""
        input:
            **of_all_stocks("facts"),
            benchmarks="results/assessment/benchmarks.csv",
        output:
            **exhibit_files("assessment", "numbers", "table_stocks", "figure_harvest_rates"),
        log:
            "results/logs/assessment_summary.log",
        params:
            step=exhibit_step("salmonref.assessment.summary"),
        run:
            run_step(rule, params.step, input, output, wildcards, log)

    include: "assessment/state_space.smk"
    include: "assessment/status.smk"
    include: "assessment/harvest.smk"


rule assessment:
    """Assess the stocks in raw_data/local/stocks/."""
    input:
        [
            file
            for study in EXHIBIT_FILES
            if study.startswith("assessment")
            for file in study_files(study)
        ],
