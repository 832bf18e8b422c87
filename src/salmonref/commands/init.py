"""`salmonref init`."""

from argparse import Namespace
from pathlib import Path
from typing import Any


def register(commands: Any) -> None:
    parser = commands.add_parser("init", help="lay out a working copy of the workflow")
    parser.add_argument("folder", metavar="DIR", type=Path)
    parser.set_defaults(run=init)


def init(options: Namespace) -> None:
    from salmonref.workflow.files import explaining_disk
    from salmonref.workflow.project.layout import lay_out, refuse_clashes
    from salmonref.workflow.project.locking import sole_use

    with explaining_disk(options.folder):
        refuse_clashes(options.folder)
        with sole_use(options.folder):
            lay_out(options.folder)
    print(f"Made a project in {options.folder}. Build its report there with: snakemake --cores 8")
