"""A project's datasets as they stand now, for commands that run outside the workflow."""

import sys
from functools import partial
from pathlib import Path

from salmonref.config import Config, load_config, short_names
from salmonref.data.loading import load, read_own
from salmonref.data.reading import Tidy
from salmonref.data.register import Register
from salmonref.data.retrieval import Retriever
from salmonref.randomness import stream


def current_table(root: Path, id: str, config: Config) -> Tidy:
    """The same rows that a run would use, retrieving a third party's file if need be."""
    register = Register(root)
    retriever = Retriever(register, partial(print, file=sys.stderr))

    def tidy(id: str) -> Tidy:
        source, rng = retriever.source(id, config["strict"]), partial(stream, config["seed"])
        settings = short_names(config, register[id].settings)
        return load(root, register[id], source, lambda other: tidy(other).table, rng, settings)

    return tidy(id)


def checked_file(root: Path, id: str, path: Path) -> Tidy:
    """Any file, read as a run would read it from raw_data/local/."""
    register = Register(root)
    others = register.own_source(id, path).paths[1:]
    dataset = register[id]
    settings = short_names(load_config(root), dataset.settings) if dataset.export_reader else {}
    return read_own([path, *(root / other for other in others)], dataset, settings)
