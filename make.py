"""Set up .venv and run salmonref, on Windows, macOS or Linux: python make.py [TASK] [--cores N].

This file runs before anything is installed, so it uses the standard library alone.
"""

from __future__ import annotations

import argparse
import hashlib
import os
import platform
import re
import shutil
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
WINDOWS = os.name == "nt"
PYTHON = VENV / ("Scripts/python.exe" if WINDOWS else "bin/python")
# Those for which every locked package has a wheel. Snakemake's `immutables` has none for 3.14.
PYTHONS = ("3.13", "3.12", "3.11")
# Published only as source, but pure Python, so they need no compiler.
WITHOUT_WHEELS = "connection-pool"
IMPORTS = "import snakemake.cli, numba, pandas, scipy.stats, emcee, xarray, matplotlib.figure"
QUARTO, QUARTO_SECONDS = "1.7.34", 300
CONDA = "conda env create -f environment.yml, then conda activate salmonref and snakemake --cores 8"
TASKS = {
    "report": "build everything (the default)",
    "resume": "clear the lock of a run that was killed, and go on",
    "setup": "only install",
    "test": "run the tests",
    "quick-test": "run the tests that need no workflow, in about two minutes",
    "lint": "check the code's style and types, and the workflow",
}


def run(*arguments: object) -> None:
    """Run a module in .venv, and stop if it fails."""
    if status := subprocess.call([str(PYTHON), "-m", *map(str, arguments)], cwd=ROOT):
        sys.exit(status)


def check_layers() -> None:
    """import-linter is a program, and no module that Python can run."""
    if status := subprocess.call([str(PYTHON.with_stem("lint-imports")), "--no-cache"], cwd=ROOT):
        sys.exit(status)


def suitable_python() -> list[str]:
    """The command of this Python or another that the lock file has wheels for."""
    if sysconfig.get_platform().startswith("macosx") and platform.machine() == "x86_64":
        sys.exit(f"numba has no wheel for Intel Macs. Use conda instead: {CONDA}")
    if sysconfig.get_python_version() in PYTHONS:
        return [sys.executable]
    for version in PYTHONS:
        command = ["py", f"-{version}"] if WINDOWS else [f"python{version}"]
        found = shutil.which(command[0])
        if found and not subprocess.run([*command, "-V"], capture_output=True).returncode:
            print(f"Using Python {version}, since {platform.python_version()} lacks some packages.")
            return command
    sys.exit(
        f"salmonref needs Python {PYTHONS[-1]} to {PYTHONS[0]}, and this is "
        f"{platform.python_version()}. Install Python {PYTHONS[0]} beside it and run this again, "
        f"or use conda: {CONDA}"
    )


def explain_failed_install(output: str) -> str:
    """pip fetches every package before it installs any, so nothing is left half done."""
    if re.search("ConnectionError|ProxyError|SSLError|timed out", output):
        cure = "The packages could not be downloaded. Check the network and pip's proxy settings."
    elif lacking := re.search(r"No matching distribution found for (\S+)", output):
        cure = f"pip found no wheel of {lacking[1]} for this computer. Use conda instead: {CONDA}"
    else:
        cure = "The installation failed, for the reason above."
    return "\n".join([*output.splitlines()[-8:], "", cure])


def pip_install(*arguments: str) -> list[str]:
    # The lock is complete. Python compiles the few modules that are used when it imports them.
    options = ["--quiet", "--disable-pip-version-check", "--no-deps", "--no-compile"]
    return [str(PYTHON), "-m", "pip", "install", *options, *arguments]


def install(lock: str, *more: str) -> bool:
    """Install a lock file's packages unless they are there, and say whether anything was done."""
    wanted = b"".join((ROOT / name).read_bytes() for name in (lock, "pyproject.toml"))
    stamp, state = VENV / f".{lock}", hashlib.sha256(wanted + bytes(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == state:
        return False
    if not PYTHON.exists():
        subprocess.run([*suitable_python(), "-m", "venv", str(VENV)], check=True)
    print(f"Installing the packages of {lock} into .venv, which takes about a minute.", flush=True)
    wheels = ["--only-binary=:all:", f"--no-binary={WITHOUT_WHEELS}"]
    command = pip_install(*wheels, "-r", lock, *more)
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, errors="replace")
    if done.returncode:
        sys.exit(explain_failed_install(done.stdout + done.stderr))
    stamp.write_text(state)
    return True


def compile_imports() -> None:
    """Where Python is told to keep no bytecode, as in many containers, it is kept once here.

    Otherwise every run would compile these libraries again, which takes several seconds.
    """
    if os.getenv("PYTHONDONTWRITEBYTECODE"):
        keeping = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
        subprocess.run([str(PYTHON), "-c", IMPORTS], cwd=ROOT, env=keeping, check=True)


def succeeds_within(command: list[str], seconds: float) -> bool:
    """Run a command in silence. When time is up, stop it and all that it started."""
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdout=quiet, stderr=quiet, start_new_session=True) as process:
        try:
            return process.wait(seconds) == 0
        except subprocess.TimeoutExpired:
            return False
        finally:
            if process.poll() is None and WINDOWS:
                subprocess.run(["taskkill", "/T", "/F", "/PID", str(process.pid)], stdout=quiet)
            elif process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


def try_quarto() -> None:
    """Its package downloads the program as it installs, with no time limit of its own."""
    offline = os.getenv("SALMONREF_OFFLINE", "").lower() not in ("", "0", "false", "no")
    if offline or os.getenv("SALMONREF_MIRROR") or shutil.which("quarto"):
        return
    print(f"Downloading Quarto {QUARTO}, for at most {QUARTO_SECONDS // 60} minutes.", flush=True)
    if not succeeds_within(pip_install(f"quarto-cli=={QUARTO}"), QUARTO_SECONDS):
        print("Quarto could not be installed, so pandoc will render the report.")


def main() -> None:
    parser = argparse.ArgumentParser(description="Set up .venv and run salmonref.")
    tasks = "; ".join(f"{name}: {meaning}" for name, meaning in TASKS.items())
    parser.add_argument("task", nargs="?", default="report", choices=TASKS, help=tasks)
    parser.add_argument("--cores", type=int, default=8, help="jobs to run at once (default 8)")
    options = parser.parse_args()
    if install("requirements.lock", "--editable", "."):
        compile_imports()
        try_quarto()
    if options.task in ("test", "quick-test", "lint"):
        install("requirements-dev.lock")
    if options.task == "resume":
        run("snakemake", "--unlock")
    if options.task in ("report", "resume"):
        run("snakemake", "--cores", options.cores)
    elif options.task in ("test", "quick-test"):
        chosen = ["-m", "not slow"] if options.task == "quick-test" else []
        run("pytest", "-n", 2, "--dist", "loadfile", "--no-loadscope-reorder", *chosen)
    elif options.task == "lint":
        run("ruff", "check", ".")
        run("ruff", "format", "--check", ".")
        run("mypy")
        check_layers()
        run("snakefmt", "--check", "Snakefile", "rules")
        run("snakemake", "--lint")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
