# The report. `update` keeps the last good one if a new one fails.

QUARTO = without_traceback(planner.quarto)()


rule report:
    """Fill the templates from the results, and render them as web pages."""
    input:
        study_files(),
        lists=list(rules.catalogue.output),
    output:
        front_page=update("results/report/index.html"),
    log:
        "results/logs/report.log",
    priority: 1
    threads: 2
    params:
        step=whole_run_step("scripts/report.py", quarto=QUARTO),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule word:
    """Render the report as a Word document."""
    input:
        "results/manifest.json",
        lists=list(rules.catalogue.output),
    output:
        word=update("results/report.docx"),
    log:
        "results/logs/word.log",
    params:
        step=whole_run_step("scripts/report.py", quarto=QUARTO),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule pdf:
    """Render the report as a PDF, with Typst."""
    input:
        "results/manifest.json",
        lists=list(rules.catalogue.output),
    output:
        pdf=update("results/report.pdf"),
    log:
        "results/logs/pdf.log",
    params:
        step=whole_run_step("scripts/report.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule public:
    """Render the web pages again, without the rows of files that may not be passed on."""
    input:
        study_files(),
        lists=list(rules.catalogue.output),
    output:
        public=update("results/public/index.html"),
    log:
        "results/logs/public.log",
    threads: 2
    params:
        step=whole_run_step("scripts/report.py", quarto=QUARTO),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule public_word:
    """Render the public edition as a Word document."""
    input:
        study_files(),
        lists=list(rules.catalogue.output),
    output:
        public_word=update("results/report-public.docx"),
    log:
        "results/logs/public_word.log",
    params:
        step=whole_run_step("scripts/report.py", quarto=QUARTO),
    run:
        run_step(rule, params.step, input, output, wildcards, log)


rule public_pdf:
    """Render the public edition as a PDF."""
    input:
        study_files(),
        lists=list(rules.catalogue.output),
    output:
        public_pdf=update("results/report-public.pdf"),
    log:
        "results/logs/public_pdf.log",
    params:
        step=whole_run_step("scripts/report.py"),
    run:
        run_step(rule, params.step, input, output, wildcards, log)
