# The lists of exhibits and numbers, the scorecard, and the manifest.


def whole_run(script, **details):
    """The params of a step that describes the whole run, which any change outdates."""
    settings = planner.settings(planner.config)
    return planned(
        script,
        lambda wildcards: Step(
            script, settings, details={"state": planner.whole_project(), **details}
        ),
    )


rule catalogue:
    input:
        products=[files[0] for study in PRODUCTS.values() for files in study.values()],
    output:
        exhibits="results/exhibits.csv",
        supplements="results/supplements.csv",
        numbers="results/numbers.csv",
        scorecard="results/scorecard.csv",
        tallies="results/scorecard/described/numbers.json",
    threads: 1
    resources:
        **LIGHT,
    params:
        **step(
            "catalogue.py",
            sources=sorted(p.as_posix() for p in Path("raw_data/published").glob("[!.~]*")),
        ),
        # Its reasons and needs also depend on where each dataset came from.
        sources=plainly(lambda wildcards: planner.all_sources()),
    shell:
        STEP


rule manifest:
    input:
        "results/report/index.html",
        lists=list(rules.catalogue.output),
    output:
        manifest=update("results/manifest.json"),
    threads: 1
    resources:
        **LIGHT,
    params:
        **whole_run("scripts/manifest.py"),
    shell:
        STEP
