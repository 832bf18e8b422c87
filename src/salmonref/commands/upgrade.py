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
    from salmonref.workflow.project import upgrading

    if remarks := upgrading.upgrade(options.folder.absolute()):
        print("\n".join([*remarks, "Rebuild its results with: snakemake --cores 8"]))
    else:
        print("The project is up to date.")
