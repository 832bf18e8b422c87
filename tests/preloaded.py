"""Running `python -m MODULE` from a process that has already imported Snakemake and pandas.

Those imports were half the time of most calls. Nothing of salmonref is preloaded, so each call
runs the library of its own project.
"""

import atexit
import multiprocessing
import os
import runpy
import sys
import tempfile
from pathlib import Path

AVAILABLE = sys.platform == "linux"


def _main(arguments, folder, environment, output):
    assert "salmonref" not in sys.modules
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path[:0] = environment.get("PYTHONPATH", "").split(os.pathsep)
    with Path(output).open("ab") as file:
        os.dup2(file.fileno(), 1)
        os.dup2(file.fileno(), 2)
    sys.argv = list(arguments)
    try:
        runpy.run_module(arguments[0], run_name="__main__", alter_sys=True)
    finally:
        atexit._run_exitfuncs()


def run_module(arguments, folder, environment):
    """The exit status, and all that was printed."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["snakemake.cli", "snakemake.report", "pandas", "jsonschema"])
    with tempfile.NamedTemporaryFile() as output:
        given = [*map(str, arguments)], folder, environment, output.name
        process = context.Process(target=_main, args=given)
        process.start()
        process.join()
        return process.exitcode, output.read().decode()
