"""`salmonref diff`."""

from argparse import Namespace
from pathlib import Path
from typing import Any


def register(commands: Any) -> None:
    parser = commands.add_parser("diff", help="which numbers moved between two runs, and why")
    parser.add_argument("old", metavar="OLD", type=Path, help="a copy of an earlier results folder")
    parser.add_argument("new", metavar="NEW", type=Path)
    parser.set_defaults(run=diff)


def diff(options: Namespace) -> None:
    from salmonref.workflow.audit.changes import by_cause, moved, snapshot
    from salmonref.workflow.audit.manifest import open_run
    from salmonref.workflow.exhibits.text import shown

    rows = moved(snapshot(open_run(options.old)), snapshot(open_run(options.new)))
    if not rows:
        print("No number moved.")
    for cause, group in by_cause(rows).items():
        print(f"{len(group)} moved with {cause}")
        for row in group:
            size = "" if row["relative"] is None else f" ({row['relative']:+.2%})"
            print(f"  {row['id']}: {shown(row['old'], '.6g')} → {shown(row['new'], '.6g')}{size}")
