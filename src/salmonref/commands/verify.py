"""`salmonref verify`."""

import sys
from argparse import Namespace
from pathlib import Path
from typing import Any


def register(commands: Any) -> None:
    help = "rehash inputs, code and results against the manifest"
    commands.add_parser("verify", help=help).set_defaults(run=verify)


def verify(options: Namespace) -> int:
    from salmonref.audit.manifest import mismatches, read_manifest

    hashes = read_manifest(Path("results"))["hashes"]
    found = list(mismatches(Path(), hashes))
    print("\n".join(found) or f"All {len(hashes)} files match results/manifest.json.", flush=True)
    if found:
        changed = any(line.startswith("changed result") for line in found)
        first = "delete each changed result and " if changed else ""
        # Not among the lines that scripts read.
        print(f"To bring the results up to date, {first}run: snakemake --cores 8", file=sys.stderr)
    return 1 if found else 0
