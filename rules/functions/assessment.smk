# The stocks of rules/assessment.smk, and the inputs and steps that differ among them.

from salmonref.assessment import planning

STOCK_SUFFIXES = {"facts": "json", "life": "json", "trials": "json", "dynamics": "npz"}
STOCK_SETTINGS = planner.config["assessment"]
STOCK_FILES = without_traceback(planning.stock_files)(Path(), STOCK_SETTINGS)
STOCKS = {own.key: own for own in without_traceback(planning.plan)(STOCK_FILES, STOCK_SETTINGS)[0]}


def stock_rows_step(wildcards):
    files = [path.as_posix() for path in STOCK_FILES]
    details = {
        "files": files,
        "reading": {key: STOCK_SETTINGS[key] for key in ("stocks", "columns", "only")},
        "stocks": {key: own.details() for key, own in STOCKS.items()},
    }
    return Step("scripts/assessment/rows.py", sources=files, details=details)


def stock_fit_step(wildcards):
    """The step's key holds the stock's own rows and settings, and no other stock's."""
    own = STOCKS[wildcards.stock]
    others = ["seed", "sockeye_lakes.point_model"] if own.lake else ["seed"]
    settings = planner.settings(others) | own.settings(STOCK_SETTINGS)
    return Step("scripts/assessment/fit.py", settings, details=own.details())


def lake_goals(wildcards):
    return {"lake_goals": "results/sockeye_lakes/goals.csv"} if STOCKS[wildcards.stock].lake else {}


def stock_results(*names):
    """A stock's tables, by name, as patterns over the wildcard `stock`."""
    suffixes = {name: STOCK_SUFFIXES.get(name, "csv") for name in names}
    return {name: f"results/assessment-{{stock}}/{name}.{s}" for name, s in suffixes.items()}


def of_all_stocks(*names):
    return {name: expand(path, stock=STOCKS) for name, path in stock_results(*names).items()}


def stock_exhibits(*names):
    """Each stock's exhibits are a study of their own, which gives it a page."""
    for key in STOCKS:
        exhibit_files(f"assessment-{key}", *names)
    return {name: product_files("assessment-{stock}", name) for name in names}
