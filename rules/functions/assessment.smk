# The stocks of rules/assessment.smk, and the inputs and steps that differ among them.

from functools import partial

from salmonref.assessment import management, planning
from salmonref.assessment.harvest.declaration import FISHERY, loop_settings
from salmonref.assessment.sections import ALL_WARNINGS, all_sections, contents, sections_of

STOCK_SETTINGS = planner.config["assessment"]
STOCK_FILES = without_traceback(planning.stock_files)(Path(), STOCK_SETTINGS)
STOCKS = {
    stock.key: stock for stock in without_traceback(planning.plan)(STOCK_FILES, STOCK_SETTINGS)[0]
}
SECTIONS = {key: sections_of(stock, STOCK_SETTINGS) for key, stock in STOCKS.items()}
STOCK_KEYS = {stock.stock.name: key for key, stock in STOCKS.items()}
FISHERIES = management.fisheries(STOCK_SETTINGS["harvest"], STOCK_KEYS)
CONTENTS = contents(section for sections in SECTIONS.values() for section in sections)

without_traceback(management.check_rules)(STOCK_SETTINGS["harvest"])
if workflow.is_main_process:
    for warning in management.unknown_names(STOCK_SETTINGS, STOCK_KEYS):
        logger.warning(warning)


def stock_rows_step(wildcards):
    files = [path.as_posix() for path in STOCK_FILES]
    details = {
        "files": files,
        "reading": {key: STOCK_SETTINGS[key] for key in planning.READING if key in STOCK_SETTINGS},
        "stocks": {key: stock.details() for key, stock in STOCKS.items()},
    }
    return Step("scripts/assessment/rows.py", sources=files, details=details)


def study_of(section, key=None):
    """Each stock and each fishery is a study of its own, which gives it a page."""
    if section is FISHERY:
        return f"assessment_fishery-{key or '{fishery}'}"
    return f"assessment-{key or '{stock}'}"


def section_files(section, key=None):
    return {name: f"results/{study_of(section, key)}/{f}" for name, f in section.files.items()}


def stock_results(key):
    """The path of each result that a stock has, by name."""
    paths = {"rows": f"results/assessment/rows/{key}.csv"}
    if STOCKS[key].lake:
        paths["lake_goals"] = "results/sockeye_lakes/goals.csv"
    for section in SECTIONS[key]:
        if ALL_WARNINGS in section.reads:
            paths[ALL_WARNINGS] = [paths[name] for name in paths if name.endswith("_warnings")]
        paths |= section_files(section, key)
    return paths


def of_stocks(names, keys=STOCKS):
    """For each name, the files of those stocks that have it."""
    results = [stock_results(key) for key in keys]
    return {name: [paths[name] for paths in results if name in paths] for name in names}


def section_inputs(section, wildcards):
    if section is FISHERY:
        stocks = FISHERIES[wildcards.fishery]["stocks"]
        return of_stocks(section.reads, [STOCK_KEYS[name] for name in stocks])
    results = stock_results(wildcards.stock)
    return {name: results[name] for name in section.reads if name in results}


def section_outputs(section):
    files = section_files(section)
    return {name: path if Path(path).suffix else directory(path) for name, path in files.items()}


def section_step(section, wildcards):
    """The step's key holds the stock's own rows and settings, and no other stock's."""
    if section is FISHERY:
        fishery = FISHERIES[wildcards.fishery]
        settings = loop_settings(fishery["name"], fishery["stocks"], STOCK_SETTINGS)
        details = {"stock": fishery["name"], "absent": fishery["absent"]}
    else:
        stock = STOCKS[wildcards.stock]
        settings = section.settings(stock, STOCK_SETTINGS)
        details = section.details(stock, STOCK_SETTINGS)
        if stock.lake and "lake_goals" in section.reads:
            settings |= planner.settings(["sockeye_lakes.point_model"])
    return Step(
        "scripts/assessment/section.py",
        planner.settings(["seed"]) | settings,
        modules=[section.compute.partition(":")[0]],
        details=details | {"section": section.name, "compute": section.compute},
    )


def exhibit_inputs(section, wildcards):
    (key,) = (name for field, name in wildcards.items() if field != "figure")
    earlier = {} if section is FISHERY else section_inputs(section, wildcards)
    files = earlier | section_files(section, key)
    return {name: files[name] for name in files if name != "draws"}


def section_exhibits(section):
    """A figure's SVG is a second drawing of it, so it is made only when it is asked for."""
    keys = [key for key in STOCKS if section in SECTIONS[key]]
    for key in FISHERIES if section is FISHERY else keys:
        exhibit_files(study_of(section, key), *section.exhibit_names, vector=False)
    study = study_of(section)
    return {name: product_files(study, name, vector=False) for name in section.exhibit_names}


def vector_figure_step(section, wildcards):
    details = {"figure": wildcards.figure}
    return Step("scripts/assessment/vector_figure.py", modules=[*section.exhibits], details=details)
