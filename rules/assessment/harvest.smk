# Harvest rules on the fitted stocks. They read what the fits have left, and refit nothing.


rule assessment_harvest:
    """Try the harvest rules on one stock, fished alone."""
    input:
        **{name: [path] for name, path in stock_results("facts", "dynamics").items()},
    output:
        **stock_results("harvest", "trials"),
    log:
        "results/logs/assessment_harvest/{stock}.log",
    params:
        step=step_by_wildcards(stock_harvest_step),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule assessment_harvest_exhibits:
    """Make one stock's decision table and its figure."""
    input:
        **stock_results("harvest", "trials"),
    output:
        **stock_exhibits(*DECISION_EXHIBITS),
    log:
        "results/logs/assessment_harvest_exhibits/{stock}.log",
    params:
        step=exhibit_step("salmonref.assessment.harvest.exhibits"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule assessment_fishery:
    """Try the harvest rules on stocks that share one fishery."""
    input:
        unpack(fishery_stocks),
    output:
        **FISHERY_RESULTS,
    log:
        "results/logs/assessment_fishery/{fishery}.log",
    params:
        step=step_by_wildcards(fishery_step),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule assessment_fishery_exhibits:
    """Make the tables and the figure of one fishery's page."""
    input:
        **FISHERY_RESULTS,
    output:
        **fishery_exhibits(*DECISION_EXHIBITS, "table_stock_risks"),
    log:
        "results/logs/assessment_fishery_exhibits/{fishery}.log",
    params:
        step=exhibit_step("salmonref.assessment.harvest.exhibits"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)
