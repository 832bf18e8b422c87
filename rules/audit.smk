# The lists of exhibits and numbers, the scorecard, and the manifest.


rule catalogue:
    """List every exhibit, number and conclusion, and score each against the printed one."""
    input:
        products=[files[0] for study in EXHIBIT_FILES.values() for files in study.values()],
    output:
        exhibits="results/exhibits.csv",
        supplements="results/supplements.csv",
        numbers="results/numbers.csv",
        scorecard="results/scorecard.csv",
        claims="results/claims.csv",
        tallies="results/scorecard/described/numbers.json",
    log:
        "results/logs/catalogue.log",
    params:
        # Its reasons and needs also depend on where each dataset came from.
        step=step_by_wildcards(
            lambda wildcards: Step(
                "scripts/catalogue.py",
                sources=sorted(p.as_posix() for p in Path("raw_data/published").glob("[!.~]*")),
                details={"sources": planner.all_sources()},
            )
        ),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule manifest:
    """Record the checksum of every input, code file and result, with the software's versions."""
    input:
        "results/report/index.html",
        lists=list(rules.catalogue.output),
    output:
        manifest=update("results/manifest.json"),
    log:
        "results/logs/manifest.log",
    params:
        step=whole_run_step("scripts/manifest.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)
