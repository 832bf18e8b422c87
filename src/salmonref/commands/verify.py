"""`salmonref verify`."""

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
    print("\n".join(found) or f"All {len(hashes)} files match results/manifest.json.")
    if changed := [line.partition(": ")[2] for line in found if line.startswith("changed result")]:
        print(f"To rebuild a changed result, delete it, as with {changed[0]}, and then run:")
    elif found:
        print("To bring the results up to date, run:")
    if found:
        print("  snakemake --cores 8")
    return 1 if found else 0
