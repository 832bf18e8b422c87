"""`salmonref assess`."""

import os
import subprocess
import sys
from argparse import ArgumentTypeError, Namespace
from pathlib import Path
from typing import Any

from salmonref.core.errors import SalmonrefError

PACKAGE = Path(__file__).resolve().parents[1]
EXAMPLE = PACKAGE / "assessment" / "example" / "simulated_example.csv"
EDITIONS = {"word": "report.docx", "pdf": "report.pdf"}


def column(text: str) -> tuple[str, str]:
    ours, _, theirs = text.partition("=")
    if not ours.strip() or not theirs.strip():
        raise ArgumentTypeError(f"write OURS=THEIRS, as in spawners=Escapement, not {text}")
    return ours.strip(), theirs.strip()


def cores(text: str) -> int:
    if not text.isdigit() or not int(text):
        raise ArgumentTypeError(f"{text} is not a whole number above zero")
    return int(text)


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "assess",
        help="reference points for your own stocks",
        description="Fit spawner-recruit models to a brood table or a run table, and write a "
        "report with a page for each stock. It works in any folder, and needs no network.",
    )
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("file", metavar="FILE", type=Path, nargs="?", help="CSV, text or .xlsx")
    source.add_argument("--example", action="store_true", help="assess a simulated stock instead")
    add = parser.add_argument
    add("--out", metavar="DIR", type=Path, default=Path("assessment"), help="default: assessment")
    add("--settings", metavar="YAML", type=Path, help="priors, covariates, the goal in force")
    add("--column", metavar="OURS=THEIRS", type=column, action="append", help="name a heading")
    add("--model", metavar="NAME", action="append", help="fit only the models named")
    add("--stock", metavar="NAME", action="append", help="assess only the stocks named")
    add("--cores", metavar="N", type=cores, default=min(8, os.cpu_count() or 1))
    for edition, name in EDITIONS.items():
        add(f"--{edition}", action="store_true", help=f"also write results/{name}")
    parser.set_defaults(run=assess)


def _run_workflow(folder: Path, targets: list[str], cores: int) -> int:
    # A relative path, as in a checkout, would not lead to the library from the project's folder.
    paths = filter(None, os.getenv("PYTHONPATH", "").split(os.pathsep))
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(str(Path(p).resolve()) for p in paths)
    }
    if mirror := os.getenv("SALMONREF_MIRROR"):
        environment["SALMONREF_MIRROR"] = str(Path(mirror).resolve())
    command = [sys.executable, "-m", "snakemake", *targets, "--cores", str(cores)]
    return subprocess.call(command, cwd=folder, env=environment)


def assess(options: Namespace) -> int:
    from salmonref.assessment.folder import call_settings, checked_stocks, prepare

    file, settings_file = options.file, options.settings
    if options.example:
        file, settings_file = EXAMPLE, settings_file or EXAMPLE.with_suffix(".yaml")
    chosen = {
        "columns": dict(options.column or []),
        "models": [*dict.fromkeys(options.model or [])],
        "only": [*dict.fromkeys(options.stock or [])],
    }
    settings = call_settings(file, settings_file, chosen)
    lakes = any(own.lake for own in checked_stocks(file, settings, settings_file))
    try:
        remarks = prepare(options.out, file, settings, settings_file, lakes)
    except OSError as error:
        raise SalmonrefError(f"{error.filename}: {error.strerror}. Choose another --out.") from None
    for remark in remarks:
        print(remark, file=sys.stderr, flush=True)
    editions = [edition for edition in EDITIONS if getattr(options, edition)]
    if status := _run_workflow(options.out, ["all", *editions], options.cores):
        return status
    for name in ("assessment/benchmarks.csv", "report/index.html", *map(EDITIONS.get, editions)):
        print(options.out / "results" / str(name))
    return 0
