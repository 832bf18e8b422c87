"""`salmonref upgrade`."""

from argparse import Namespace
from pathlib import Path
from typing import Any


def register(commands: Any) -> None:
    help = "bring a project up to the installed release, keeping your settings, data and edits"
    parser = commands.add_parser("upgrade", help=help)
    parser.add_argument("folder", metavar="DIR", type=Path, nargs="?", default=Path())
    parser.set_defaults(run=upgrade)


def upgrade(options: Namespace) -> None:
    from salmonref.workflow.files import explaining_disk
    from salmonref.workflow.project import upgrading
    from salmonref.workflow.project.locking import sole_use

    upgrading.refuse_unless_project(folder := options.folder.absolute())
    with explaining_disk(folder), sole_use(folder):
        remarks = upgrading.upgrade(folder)
    if remarks:
        print("\n".join([*remarks, "Rebuild its results with: snakemake --cores 8"]))
    else:
        print("The project is up to date.")
