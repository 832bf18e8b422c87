# Every stock of a coast-wide compilation. It is no part of the default run: `snakemake coastwide`.

BATCH_TABLES = ("benchmarks", "models", "scores", "curves", "productivity", "moments")


include: "functions/coastwide.smk"


checkpoint coastwide_batches:
    """Choose the broods to fit, and write each batch's. Snakemake skips a batch that is unchanged."""
    input:
        unpack(coast_datasets),
    output:
        stocks="results/coastwide/chosen_stocks.csv",
        broods="results/coastwide/brood_table.csv",
        rows=directory("results/coastwide/rows"),
    log:
        "results/logs/coastwide_batches.log",
    params:
        step=script_step(
            "scripts/coastwide/batches.py",
            settings=[
                "coastwide.batches",
                "coastwide.only",
                "coastwide.set_aside",
                "coastwide.left_out",
                "coastwide.missing_share",
                "coastwide.female_share",
                "coastwide.generations",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coastwide_fit:
    """Fit, score and average the models of each stock in one batch."""
    input:
        rows="results/coastwide/rows/{batch}.csv",
    output:
        **batch_results(*BATCH_TABLES, "facts", "short_fits"),
    log:
        "results/logs/coastwide_fit/{batch}.log",
    priority: 1
    params:
        step=step_by_wildcards(coast_fit_step),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coastwide_fits:
    """Fit every batch."""
    input:
        unpack(of_all_batches("facts")),
