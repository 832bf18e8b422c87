# The exhibits of the state-space model, for the stocks that have it. assessment_fit fits it.

from salmonref.assessment.state_space.planning import is_wanted

ERROR_EXHIBITS = (
    "numbers_state_space",
    "table_counting_error",
    "figure_counting_error",
    "figure_states",
)

for key, own in STOCKS.items():
    if is_wanted(own.stock.rows, (STOCK_SETTINGS | own.own)["models"]):
        exhibit_files(f"assessment-{key}", *ERROR_EXHIBITS)


rule assessment_counting_error:
    """Show what ignoring the error in one stock's counts would do to its goal."""
    input:
        **stock_results("facts", "brood_table", *ERROR_TABLES),
    output:
        **{name: product_files("assessment-{stock}", name) for name in ERROR_EXHIBITS},
    log:
        "results/logs/assessment_counting_error/{stock}.log",
    params:
        step=exhibit_step("salmonref.assessment.state_space.exhibits"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)
