"""A project's datasets as they stand now, for planning and for commands outside the workflow."""

import sys
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import pandas as pd

from salmonref.core.randomness import stream
from salmonref.workflow.config import Config, load_config, short_names
from salmonref.workflow.data.dataset import OwnFiles, Source
from salmonref.workflow.data.document import Reproduction, reproduction
from salmonref.workflow.data.loading import load
from salmonref.workflow.data.own import Current, lay_over, read_version
from salmonref.workflow.data.reading import Tidy
from salmonref.workflow.data.register import Register
from salmonref.workflow.data.retrieval import Retriever
from salmonref.workflow.data.rows import as_tidy


class Datasets:
    """The same rows that a run would use. `source` gives a dataset's registered source."""

    def __init__(self, register: Register, config: Config, source: Callable[[str], Source]) -> None:
        self.register, self.config, self.source = register, config, source
        self.registered = cache(self._registered)
        self.current = cache(lambda id: self.with_files(id, register.own_files(id)))

    @classmethod
    def of_project(cls, root: Path, config: Config) -> "Datasets":
        """Third parties' files are retrieved as they are needed."""
        register = Register(root)
        retriever = Retriever(register, partial(print, file=sys.stderr))
        return cls(register, config, partial(retriever.registered, strict=config["strict"]))

    def _registered(self, id: str) -> Tidy:
        def document_table(other: str) -> pd.DataFrame:
            table = as_tidy(self.reproduction(other).rows, self.register[other], [])[0].table
            return table.reset_index(drop=True)

        dataset, rng = self.register[id], partial(stream, self.config["seed"])
        settings = short_names(self.config, dataset.settings)
        return load(self.register.root, dataset, self.source(id), document_table, rng, settings)

    def with_files(self, id: str, own: OwnFiles) -> Current:
        """All the rows, were these the user's files."""
        dataset = self.register[id]
        settings = short_names(self.config, dataset.settings)
        return lay_over(self.register.root, dataset, self.registered(id), own, settings)

    def reproduction(self, id: str, current: Current | None = None) -> Reproduction:
        """The document's rows among the `current` ones, which by default are the project's."""
        scope = self.register.scope(id, self.config)
        return reproduction(current or self.current(id), self.register[id], self.source(id), scope)


def current_table(root: Path, id: str, config: Config) -> Tidy:
    """All the rows that a run would use, retrieving a third party's file if need be."""
    datasets = Datasets.of_project(root, config)
    registered, current = datasets.registered(id), datasets.current(id)
    if current.rows is current.source:
        return registered
    return as_tidy(current.rows, datasets.register[id], current.notices)[0]


def checked_file(root: Path, id: str, path: Path) -> Tidy:
    """Any file, read as a run would read it from raw_data/local/."""
    register = Register(root)
    others = register.own_source(id, path).paths[1:]
    dataset = register[id]
    settings = short_names(load_config(root), dataset.settings) if dataset.settings else {}
    return read_version(root, dataset, [path, *(root / other for other in others)], settings)
