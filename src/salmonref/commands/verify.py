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
    return 1 if found else 0
