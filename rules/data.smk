# Every dataset of the register, from its source to a tidy table.


rule tidy:
    """Read and check one dataset. Its raw files count by content, through the step's hash."""
    input:
        FIRST_RUN,
        unpack(stand_in_inputs),
    output:
        table="results/data/{dataset}.csv",
    log:
        "results/logs/tidy/{dataset}.log",
    wildcard_constraints:
        dataset="|".join(planner.register.entries),
    params:
        step=step_by_wildcards(lambda wildcards: planner.tidy_step(wildcards.dataset)),
    run:
        run_step(rule, params.step, input, output, wildcards, log)
