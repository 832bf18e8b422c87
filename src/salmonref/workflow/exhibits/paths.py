"""The files of a product: a table, a figure, or a group of quoted numbers."""

import re

SUFFIXES = {"table": ["csv"], "figure": ["png", "svg", "csv"], "numbers": []}


def kind_of(name: str) -> str:
    return name.partition("_")[0]


def in_document(name: str) -> bool:
    """`table_3` rebuilds a printed exhibit; `table_readings` is our own."""
    return bool(re.fullmatch(r"(table|figure)_\d+", name))


def description_path(study: str, name: str) -> str:
    return f"results/{study}/described/{name}.json"


def product_files(study: str, name: str, vector: bool = True) -> list[str]:
    """The description, then the files that users open. A figure's SVG is its `vector` copy."""
    suffixes = [suffix for suffix in SUFFIXES[kind_of(name)] if vector or suffix != "svg"]
    return [description_path(study, name), *(f"results/{study}/{name}.{s}" for s in suffixes)]
