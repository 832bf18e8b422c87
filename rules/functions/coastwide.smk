# The inputs and steps of rules/coastwide.smk. Nothing here runs unless that target is asked for.

from salmonref.assessment.planning import SHARED as SHARED_BY_STOCKS


@without_traceback
def coast_datasets(wildcards):
    """The two datasets. A compilation of real stocks has no stand-in, so the target needs them."""
    ids = {"broods": "coastwide_broods", "stocks": "coastwide_stocks"}
    lacking = [planner.register[id] for id in ids.values() if planner.source(id).lacking]
    if lacking:
        files = sorted({name for entry in lacking for name in entry.files})
        raise SalmonrefError(
            f"The target coastwide needs {' and '.join(files)}. Allow downloads, or point "
            "SALMONREF_MIRROR at a folder that has them; raw_data/register/coastwide.yaml gives "
            f"their addresses. Or supply {' and '.join(entry.wanted for entry in lacking)}."
        )
    return {name: dataset(id) for name, id in ids.items()}


def coast_batches():
    """The file of rows of each batch that has any."""
    folder = Path(checkpoints.coastwide_batches.get().output.rows)
    return {path.stem: path.as_posix() for path in sorted(folder.glob("[!.]*.csv"))}


def batch_results(*names):
    """A batch's files, by name, as patterns over the wildcard `batch`."""
    suffixes = {"facts": "json", "short_fits": "npz"}
    return {n: f"results/coastwide/batches/{{batch}}/{n}.{suffixes.get(n, 'csv')}" for n in names}


def of_all_batches(*names):
    return lambda wildcards: {
        name: expand(path, batch=coast_batches()) for name, path in batch_results(*names).items()
    }


def coast_tables(*names):
    return {name: f"results/coastwide/{name}.csv" for name in names}


def coast_exhibits(*names):
    """Unlike `exhibit_files`, this keeps them out of the default run and its report."""
    return {name: product_files("coastwide", name) for name in names}


def coast_fit_step(wildcards):
    """Every stock gets every model of a brood table, whatever `assessment.models` says."""
    keys = [f"assessment.{key}" for key in SHARED_BY_STOCKS if key != "models"]
    keys += ["seed", "coastwide.regions", "coastwide.holdout"]
    return Step("scripts/coastwide/fit.py", planner.settings(keys))


def coast_report_step(wildcards):
    """Unlike `whole_run_step`, it needs no other study's files or settings."""
    parts = ("assets", "coastwide", "lineage", "pandoc")
    templates = [path for part in parts for path in Path("report", part).rglob("[!.~]*.*")]
    settings = planner.settings(["seed", "quick", "coastwide", "assessment"])
    # The report shows neither a user's own stocks nor the priors that ship.
    settings["assessment"] = {key: settings["assessment"][key] for key in SHARED_BY_STOCKS}
    sources = sorted(path.as_posix() for path in templates)
    return Step("scripts/coastwide/report.py", settings, sources=sources, details={"read": sources})
