# What every rule file uses. docs/architecture.md shows how.

import os
import shutil
import sys
from functools import wraps
from pathlib import Path

# In a checkout, the code that runs is the code that is there, whatever else is installed.
if Path("src/salmonref").is_dir():
    sys.path.insert(0, os.path.abspath("src"))
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [sys.path[0], os.getenv("PYTHONPATH")]))
os.environ["PYTHONUTF8"] = "1"

from salmonref.errors import SalmonrefError
from salmonref.exhibits.paths import product_files
from salmonref.steps import launcher
from salmonref.steps.plan import Planner, Step
from salmonref.steps.records import FAILURES

PYTHON = sys.executable
LAUNCHER = launcher.__file__
STEP = "{PYTHON:q} -I {LAUNCHER:q} {params.script:q} {rule} {params.plan:q}"
LIGHT = {"mem_mb": 1000, "runtime": 10}
HEAVY = {"mem_mb": 2000, "runtime": 60}
PRODUCTS = {}


def plainly(function):
    """Stop on a user's error with its message alone, where Snakemake would add a traceback."""

    @wraps(function)
    def guarded(*args, **kwargs):
        try:
            return function(*args, **kwargs)
        except SalmonrefError as error:
            print(f"Error: {error}", file=sys.stderr, flush=True)
            os._exit(1)

    return guarded


planner = plainly(Planner)(config, logger.warning, retrieve=workflow.is_main_process)


def planned(script, make):
    """The params of a rule whose Step `make` gives for the wildcards. A new key reruns it."""
    return {
        "script": script,
        "key": plainly(lambda wildcards: planner.key(make(wildcards))),
        "plan": lambda wildcards, input, output: make(wildcards).as_argument(
            dict(wildcards.items()), dict(input.items()), dict(output.items())
        ),
    }


def step(script, *settings, **more):
    """Run a file of scripts/ with only the named settings."""
    plan = Step(f"scripts/{script}", planner.settings(settings), **more)
    return planned(plan.script, lambda wildcards: plan)


def within(section, *keys):
    """The full names of several settings of one section."""
    return [f"{section}.{key}" for key in keys]


def draw(module, *settings):
    """Make the rule's products with the functions of a library module."""
    name = f"salmonref.{module}"
    return step("exhibits.py", *settings, modules=[name], details={"module": name})


def products(study, *names):
    """The outputs of a rule that makes tables, figures or quoted numbers."""
    files = {name: product_files(study, name) for name in names}
    PRODUCTS.setdefault(study, {}).update(files)
    return files


def study_files(*studies):
    """All that the studies' exhibit rules make; with no study named, all of every study."""
    return [
        file
        for study in studies or PRODUCTS
        for files in PRODUCTS[study].values()
        for file in files
    ]


def dataset(id):
    return f"results/data/{plainly(planner.register.__getitem__)(id).id}.csv"


onstart:
    if not workflow.non_local_exec:
        launcher.start()
    shutil.rmtree(FAILURES, ignore_errors=True)
    for stray in planner.register.strays():
        logger.warning(f"WARNING: {stray}")


onsuccess:
    for line in planner.shortfalls():
        logger.warning(line)


onerror:
    for failure in sorted(FAILURES.glob("*")):
        print(f"\nError: {failure.read_text(encoding='utf-8')}", file=sys.stderr)
