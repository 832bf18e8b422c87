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


rule coastwide_gather:
    """Join the batches' results, and give each stock a row that says how it fared."""
    input:
        unpack(of_all_batches(*BATCH_TABLES, "facts")),
        chosen="results/coastwide/chosen_stocks.csv",
        broods="results/coastwide/brood_table.csv",
    output:
        **coast_tables(*BATCH_TABLES, "stocks"),
        facts="results/coastwide/facts.json",
    log:
        "results/logs/coastwide_gather.log",
    params:
        step=script_step(
            "scripts/coastwide/gather.py",
            settings=["coastwide.findings.clearly"],
            details={"tables": BATCH_TABLES},
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coastwide_regions:
    """Pool the stocks of each species and area into priors for `salmonref assess`."""
    input:
        **coast_tables("moments", "stocks"),
    output:
        regions="results/coastwide/regions.json",
        settings="results/coastwide/regions.yaml",
    log:
        "results/logs/coastwide_regions.log",
    params:
        step=script_step("scripts/coastwide/regions.py", settings=["seed", "coastwide.min_stocks"]),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coastwide_holdout:
    """Test the regions' priors on held-out stocks and years, by reweighting the batches' draws."""
    input:
        unpack(of_all_batches("short_fits")),
        **coast_tables("moments", "stocks"),
        rows=lambda wildcards: list(coast_batches().values()),
    output:
        **coast_tables("holdout"),
    log:
        "results/logs/coastwide_holdout.log",
    params:
        step=script_step(
            "scripts/coastwide/holdout.py",
            settings=[
                "assessment.priors",
                "assessment.choosing",
                "coastwide.holdout",
                "coastwide.min_stocks",
            ],
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coastwide_tables:
    """Make the report's tables and quoted numbers."""
    input:
        **coast_tables("stocks", "scores", "holdout"),
        regions="results/coastwide/regions.json",
    output:
        **coast_exhibits("numbers", "numbers_stocks", "numbers_models"),
        **coast_exhibits("table_changes", "table_scores", "table_holdout", "table_regions"),
    log:
        "results/logs/coastwide_tables.log",
    params:
        step=exhibit_step("salmonref.studies.coastwide.tables", settings=["coastwide.findings"]),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coastwide_figures:
    """Draw productivity through time, and recent against constant harvest rates."""
    input:
        **coast_tables("stocks", "productivity"),
    output:
        **coast_exhibits("figure_trends", "figure_harvest_rates"),
    log:
        "results/logs/coastwide_figures.log",
    params:
        step=exhibit_step("salmonref.studies.coastwide.figures", settings=["coastwide.findings"]),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coastwide_report:
    """Write the report, with its map, its table and a page for each stock, and its manifest."""
    input:
        **coast_tables("stocks", "chosen_stocks", "brood_table", "benchmarks", "models"),
        **coast_tables("curves", "productivity"),
        facts="results/coastwide/facts.json",
        exhibits=[*rules.coastwide_tables.output, *rules.coastwide_figures.output],
    output:
        front_page=update("results/coastwide/report/index.html"),
        manifest=update("results/coastwide/manifest.json"),
    log:
        "results/logs/coastwide_report.log",
    params:
        step=step_by_wildcards(coast_report_step),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule coastwide:
    """Assess every stock of the coast-wide compilation."""
    input:
        rules.coastwide_report.output,


rule coastwide_renew_priors:
    """Rewrite config/defaults/assessment.regions.yaml from the coast-wide fits."""
    input:
        settings="results/coastwide/regions.yaml",
    log:
        "results/logs/coastwide_renew_priors.log",
    params:
        step=script_step("scripts/coastwide/renew.py", settings=["coastwide.only"]),
    run:
        run_step(rule, params.step, input, output, wildcards, log)
