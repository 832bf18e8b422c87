# The helpers that a user's own rules call if they were written for salmonref 0.1. They pass the plan
# on the command line, which fails on Windows. docs/architecture.md gives their successors.

from salmonref._released import launcher

PYTHON, LAUNCHER = sys.executable, launcher.__file__
STEP = "{PYTHON:q} -I {LAUNCHER:q} {params.script:q} {rule} {params.plan:q}"
LIGHT = {"mem_mb": 1000, "runtime": 10}
HEAVY = {"mem_mb": 2000, "runtime": 60}
MEMORY, PRODUCTS = Path(FIRST_RUN), EXHIBIT_FILES
plainly, products = without_traceback, exhibit_files


def planned(script, make):
    return {
        "script": script,
        "key": without_traceback(lambda wildcards: planner.key(make(wildcards))),
        "plan": lambda wildcards, input, output: make(wildcards).as_argument(
            dict(wildcards.items()), dict(input.items()), dict(output.items())
        ),
    }


def step(script, *settings, **step_fields):
    plan = Step(f"scripts/{script}", planner.settings(settings), **step_fields)
    return planned(plan.script, lambda wildcards: plan)


def within(section, *keys):
    return [f"{section}.{key}" for key in keys]


def draw(module, *settings):
    name = f"salmonref.{module}"
    return step("exhibits.py", *settings, modules=[name], details={"module": name})
