# A made-up study, small enough to render in every edition within a test.


rule toy_means:
    input:
        counts=dataset("toy_closed"),
    output:
        means="results/toy/means.csv",
    log:
        "results/logs/toy_means.log",
    params:
        step=script_step("scripts/toy.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule toy_exhibits:
    input:
        counts=dataset("toy_closed"),
        free=dataset("toy_open"),
        own=dataset("toy_own"),
        mixed=dataset("toy_mixed"),
        means="results/toy/means.csv",
    output:
        **exhibit_files("toy", "table_disguised", "table_mixed", "table_empty"),
        **exhibit_files("toy", "table_claims", "table_1", "table_years", "table_own"),
        **exhibit_files("toy", "figure_1", "figure_2", "numbers"),
    log:
        "results/logs/toy_exhibits.log",
    params:
        step=exhibit_step("salmonref.toy"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)
