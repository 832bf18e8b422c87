# The helpers that every rule uses. docs/architecture.md shows them at work.

import os
import sys
from functools import wraps
from pathlib import Path

# In a checkout, the code that runs is the code that is there, whatever else is installed.
if Path("src/salmonref").is_dir():
    sys.path.insert(0, os.path.abspath("src"))
    os.environ.update(
        PYTHONPATH=os.pathsep.join(filter(None, [sys.path[0], os.getenv("PYTHONPATH")]))
    )
os.environ.update(PYTHONUTF8="1")

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.exhibits.paths import product_files
from salmonref.workflow.steps.plan import Planner, Step
from salmonref.workflow.steps.records import STATE
from salmonref.workflow.steps.runner import Runner

# An input for steps that have no other. Without .snakemake, as in a copied project, Snakemake cannot
# tell what is out of date. This file is then newer than every result, so nothing stale is kept.
FIRST_RUN = (STATE / "since").as_posix()
if not Path(FIRST_RUN).exists():
    STATE.mkdir(parents=True, exist_ok=True)
    Path(FIRST_RUN).touch()

# The files of each study's tables, figures and quoted numbers.
EXHIBIT_FILES = {}


def without_traceback(function):
    """Stop on a user's error with its message alone, where Snakemake would add a traceback."""

    @wraps(function)
    def guarded(*args, **kwargs):
        try:
            return function(*args, **kwargs)
        except SalmonrefError as error:
            print(f"Error: {error}", file=sys.stderr, flush=True)
            os._exit(1)

    return guarded


planner = without_traceback(Planner)(config, logger.warning, retrieve=workflow.is_main_process)
runner = Runner(planner, workflow.is_main_process)


def step_by_wildcards(make_step):
    """The `step` parameter of a job whose Step `make_step` gives for its wildcards.

    Its value is a hash of the step's code, settings and raw files, so a change to any reruns it.
    """
    return without_traceback(
        lambda wildcards: runner.key(make_step(wildcards), dict(wildcards.items()))
    )


def script_step(script, settings=(), **step_fields):
    """The `step` parameter that runs a script, which sees only the named settings."""
    step = Step(script, planner.settings(settings), **step_fields)
    return step_by_wildcards(lambda wildcards: step)


def exhibit_step(module, settings=()):
    """The `step` parameter that makes each output with the function of the same name.

    `module` names the module that has those functions, or is a list of several.
    """
    modules = [module] if isinstance(module, str) else module
    return script_step(
        "scripts/exhibits.py", settings, modules=modules, details={"module": modules[0]}
    )


def whole_run_step(script, **details):
    """The `step` parameter of a script that describes the whole run, which any change outdates."""
    settings = planner.settings(planner.config)
    return step_by_wildcards(
        lambda wildcards: Step(
            script, settings, details={"state": planner.whole_project(), **details}
        )
    )


def run_step(rule, step, input, output, wildcards, log):
    """Run the step's script in a worker process, which records the lineage of its outputs.

    The `script` directive would do much the same, but it fails where Python's path has a space,
    and imports the scientific libraries anew for every job.
    """
    named = (dict(items.items()) for items in (input, output, wildcards))
    asked = workflow.dag_settings
    forced = asked.forceall or asked.forcerun or asked.forcetargets
    runner.run(rule, step, *named, Path(log[0]), reuse=not forced)


def exhibit_files(study, *names, vector=True):
    """The named outputs for tables, figures or groups of quoted numbers."""
    files = {name: product_files(study, name, vector) for name in names}
    EXHIBIT_FILES.setdefault(study, {}).update(files)
    return files


def study_files(*studies):
    """All the exhibits of the named studies, or of every study."""
    return [
        file
        for study in studies or EXHIBIT_FILES
        for files in EXHIBIT_FILES[study].values()
        for file in files
    ]


include: "functions/data.smk"
include: "functions/console.smk"
include: "functions/cleaning.smk"
include: "functions/format_1.smk"
