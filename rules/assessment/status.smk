# Each stock's status. It reads what the fit has left, so its settings refit nothing.


rule assessment_status:
    """Apply the rapid status rule to each year of one stock."""
    input:
        **stock_results("facts", "dynamics"),
    output:
        **stock_results("status", "life"),
    log:
        "results/logs/assessment_status/{stock}.log",
    params:
        step=step_by_wildcards(stock_status_step),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule assessment_status_exhibits:
    """Make the status section of one stock's page."""
    input:
        **stock_results("facts", "status", "life"),
    output:
        **stock_exhibits("numbers_status", "table_status", "figure_status", "figure_kobe"),
    log:
        "results/logs/assessment_status_exhibits/{stock}.log",
    params:
        step=exhibit_step("salmonref.assessment.status.exhibits"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule assessment_latest_status:
    """Set all stocks' latest status side by side."""
    input:
        **of_all_stocks("facts"),
        status="results/assessment/status.csv",
    output:
        **exhibit_files("assessment", "numbers_latest_status", "table_latest_status"),
    log:
        "results/logs/assessment_latest_status.log",
    params:
        step=exhibit_step("salmonref.assessment.status.exhibits"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)
