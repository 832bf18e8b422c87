# Every dataset of the register, from its source to a tidy table.


rule tidy:
    """Read and check all the rows of a dataset. Raw files count by content, in the step's hash."""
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
        step=step_by_wildcards(lambda wildcards: planner.rows_step(wildcards.dataset, False)),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule tidy_document:
    """Take the document's rows of a dataset. A user's file counts only where it changes those."""
    input:
        FIRST_RUN,
        unpack(stand_in_inputs),
    output:
        table="results/data/document/{dataset}.csv",
    log:
        "results/logs/tidy_document/{dataset}.log",
    wildcard_constraints:
        dataset="|".join(planner.register.entries),
    params:
        step=step_by_wildcards(lambda wildcards: planner.rows_step(wildcards.dataset, True)),
    run:
        run_step(rule, params.step, input, output, wildcards, log)
