# The steps of status and harvest rules. Each sees only the settings that apply to its own stocks.

from salmonref.assessment import management

without_traceback(management.check_rules)(STOCK_SETTINGS["harvest"])
STOCK_KEYS = {own.stock.name: key for key, own in STOCKS.items()}
FISHERIES = management.fisheries(STOCK_SETTINGS["harvest"], STOCK_KEYS)
FISHERY_RESULTS = {
    "harvest": "results/assessment_fishery-{fishery}/harvest.csv",
    "trials": "results/assessment_fishery-{fishery}/trials.json",
}
DECISION_EXHIBITS = ("numbers_harvest", "table_harvest", "figure_harvest")
if workflow.is_main_process:
    for warning in management.unknown_names(STOCK_SETTINGS, STOCK_KEYS):
        logger.warning(warning)


def stock_status_step(wildcards):
    own = management.status_settings(STOCK_SETTINGS["status"], STOCKS[wildcards.stock].stock.name)
    return Step("scripts/assessment/status.py", {"assessment.status": own})


def harvest_step(name, stocks, absent=()):
    status = {own: management.status_settings(STOCK_SETTINGS["status"], own) for own in stocks}
    settings = planner.settings(["seed"]) | {
        "assessment.status": status,
        "assessment.harvest": management.harvest_settings(STOCK_SETTINGS["harvest"], name),
    }
    details = {"name": name, "absent": list(absent)}
    return Step("scripts/assessment/harvest.py", settings, details=details)


def stock_harvest_step(wildcards):
    name = STOCKS[wildcards.stock].stock.name
    return harvest_step(name, [name])


def fishery_step(wildcards):
    return harvest_step(**FISHERIES[wildcards.fishery])


def fishery_stocks(wildcards):
    keys = [STOCK_KEYS[name] for name in FISHERIES[wildcards.fishery]["stocks"]]
    paths = stock_results("facts", "dynamics")
    return {name: expand(path, stock=keys) for name, path in paths.items()}


def fishery_exhibits(*names):
    """Each fishery's exhibits are a study of their own, which gives it a page."""
    for key in FISHERIES:
        exhibit_files(f"assessment_fishery-{key}", *names)
    return {name: product_files("assessment_fishery-{fishery}", name) for name in names}
