"""`salmonref data list`, `export` and `check`."""

import re
import sys
from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from salmonref.errors import SalmonrefError

DATASET_CALL = re.compile(r"""\bdataset\(\s*["'](\w+)["']""")
RESULT_PATH = re.compile(r"""["']results/(\w+)/""")


def register(commands: Any) -> None:
    actions = commands.add_parser("data", help="list, export and check datasets").add_subparsers(
        required=True, metavar="ACTION"
    )
    actions.add_parser("list", help="each dataset's source, evidence and users").set_defaults(
        run=show
    )
    parser = actions.add_parser("export", help="write raw_data/local/ID.csv, ready to edit")
    parser.add_argument("id", metavar="ID")
    parser.set_defaults(run=export)
    parser = actions.add_parser("check", help="read FILE as dataset ID and print the tidy CSV")
    parser.add_argument("id", metavar="ID")
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.set_defaults(run=check)


def _studies_using(ids: set[str]) -> list[str]:
    """Read from the rule files, so that it works before any run."""
    rules = {path.stem: path.read_text(encoding="utf-8") for path in Path("rules").glob("*.smk")}
    using = {name for name, text in rules.items() if ids & set(DATASET_CALL.findall(text))}
    for _ in rules:
        using |= {name for name, text in rules.items() if using & set(RESULT_PATH.findall(text))}
    return sorted(using)


def _describe(register: Any, id: str) -> Iterator[str]:
    from salmonref.data.dataset import SOURCE_WORDS
    from salmonref.data.project import checked_file
    from salmonref.data.retrieval import mirror, offline

    dataset, source = register[id], register.source(id)
    where = f"{SOURCE_WORDS[source.kind]}{': ' if source.paths else ''}{', '.join(source.paths)}"
    evidence = {"stand_in": "simulated", "missing": "none"}.get(source.kind, dataset.evidence)
    if source.kind == "local":
        try:
            evidence = checked_file(Path(), id, Path(source.paths[0])).evidence
        except SalmonrefError:
            evidence = f"unknown: the file has faults; see `salmonref data check {id} FILE`"
    elif source.lacking and dataset.files:
        folder = mirror()
        if all((folder / name).is_file() for name in dataset.files) if folder else not offline():
            origin = f"copied from {folder}" if folder else "downloaded"
            where = f"{SOURCE_WORDS['download']}: {', '.join(dataset.files)}, to be {origin}"
            evidence = dataset.evidence
    stood_in = {
        other
        for other in register.entries
        if id in register[other].stand_in_from and register.source(other).kind == "stand_in"
    }
    stood_in |= {other for other in register.entries if id in register[other].export_with}
    yield f"{id}: {dataset.title}"
    yield f"  source    {where}"
    yield f"  evidence  {evidence}"
    yield f"  columns   {', '.join(dataset.columns)}"
    yield f"  used by   {', '.join(_studies_using({id, *stood_in})) or 'no study now'}"


def show(options: Namespace) -> None:
    from salmonref.data.register import Register

    register = Register(Path())
    print("\n\n".join("\n".join(_describe(register, id)) for id in sorted(register.entries)))
    for stray in register.strays():
        print(f"Warning: {stray}", file=sys.stderr)


def _as_csv(table: Any) -> str:
    def exact(value: float) -> str:
        return repr(float(value)).removesuffix(".0")

    return table.to_csv(index=False, lineterminator="\n", float_format=exact)


def export(options: Namespace) -> None:
    from salmonref.config import load_config
    from salmonref.data.project import current_table
    from salmonref.data.register import LOCAL, Register
    from salmonref.files import replacing

    if existing := Register(Path()).local_file(options.id):
        raise SalmonrefError(f"{existing} exists, and is never overwritten. Edit it, or move it.")
    tidy, target = (
        current_table(Path(), options.id, load_config(Path())),
        LOCAL / f"{options.id}.csv",
    )
    # Exporting must not turn simulated or borrowed rows into the user's own measurements.
    labelled = tidy.evidence not in (None, "observed")
    text = _as_csv(tidy.table.assign(evidence=tidy.evidence) if labelled else tidy.table)
    with replacing(target) as scratch:
        scratch.write_text(text, encoding="utf-8" if text.isascii() else "utf-8-sig", newline="\n")
    print(f"Wrote {len(tidy.table)} rows to {target}, which now replaces the dataset.")
    if labelled:
        print(
            f"Its evidence column says {tidy.evidence}. Leave that blank in rows that are your own."
        )
    elif tidy.table.empty:
        print("Add rows below its header before the next run.")


def check(options: Namespace) -> None:
    from salmonref.data.project import checked_file
    from salmonref.steps.code import workflow_files

    # A steward may check a file before there is a project to put it in.
    root = Path() if Path("raw_data").is_dir() else workflow_files()
    tidy = checked_file(root, options.id, options.file)
    for notice in tidy.notices:
        print(f"Notice: {notice}", file=sys.stderr)
    print(_as_csv(tidy.table), end="")
