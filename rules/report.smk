# The report. `update` keeps the last good one if a new one fails.

REPORT = whole_run("scripts/report.py", quarto=plainly(planner.quarto)())


rule report:
    input:
        study_files(),
        lists=list(rules.catalogue.output),
    output:
        update("results/report/index.html"),
    threads: 2
    resources:
        **HEAVY,
    params:
        **REPORT,
    shell:
        STEP


rule word:
    input:
        "results/manifest.json",
        lists=list(rules.catalogue.output),
    output:
        word=update("results/report.docx"),
    threads: 1
    resources:
        **HEAVY,
    params:
        **REPORT,
    shell:
        STEP
