from snakemake.utils import min_version

min_version("9.27")


include: "rules/common.smk"
include: "rules/data.smk"


# Each other file in rules/ is a study.
for study_rules in sorted(Path(workflow.basedir, "rules").glob("*.smk")):
    if study_rules.stem not in ("common", "data", "audit", "report"):

        include: study_rules


# An assessment's folder has the lakes' rules only for their goals, which serve as priors.
if ASSESSMENT_FOLDER:
    EXHIBIT_FILES.pop("sockeye_lakes", None)


include: "rules/audit.smk"
include: "rules/report.smk"


rule all:
    """Everything: each study, the scorecard, the report and the manifest."""
    default_target: True
    input:
        study_files(),
        rules.catalogue.output,
        rules.report.output,
        rules.manifest.output,
