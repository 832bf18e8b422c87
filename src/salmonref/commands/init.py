"""`salmonref init`."""

import shutil
from argparse import Namespace
from pathlib import Path
from typing import Any

from salmonref.errors import SalmonrefError
from salmonref.steps.code import workflow_files

PARTS = ("Snakefile", "config", "docs", "profiles", "raw_data", "report", "rules", "scripts")
IGNORED = "/results/\n/raw_data/downloads/\n/forecasts/\n.snakemake/\n"


def register(commands: Any) -> None:
    parser = commands.add_parser("init", help="lay out a working copy of the workflow")
    parser.add_argument("folder", metavar="DIR", type=Path)
    parser.set_defaults(run=init)


def init(options: Namespace) -> None:
    source, folder = workflow_files(), options.folder
    if clashes := [part for part in PARTS if (folder / part).exists()]:
        raise SalmonrefError(f"{folder} already has {', '.join(clashes)}. Choose a new folder.")
    skip = shutil.ignore_patterns("downloads", "local", "__pycache__")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for part in PARTS:
            if (source / part).is_dir():
                shutil.copytree(
                    source / part, folder / part, ignore=skip, copy_function=shutil.copyfile
                )
            else:
                shutil.copyfile(source / part, folder / part)
        (folder / "raw_data" / "local").mkdir()
        if not (folder / ".gitignore").exists():
            (folder / ".gitignore").write_text(IGNORED)
    except OSError as error:
        raise SalmonrefError(
            f"{error.filename}: {error.strerror}. Choose another folder."
        ) from None
    print(f"Made a project in {folder}. Build its report there with: snakemake --cores 8")
