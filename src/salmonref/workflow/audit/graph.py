"""The lineage of a run: files, the steps that made them, and the datasets at the bottom."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from salmonref.workflow.steps.records import read_record

Facts = dict[str, Any]


@dataclass(frozen=True)
class Graph:
    files: dict[str, Facts]
    steps: dict[str, Facts]

    @classmethod
    def from_records(cls, root: Path, results: Iterable[str]) -> "Graph":
        """All that led to `results`. Leftovers of earlier runs are never reached."""
        files: dict[str, Facts] = {}
        steps: dict[str, Facts] = {}
        waiting = set(results)
        while waiting:
            path = waiting.pop()
            record = read_record(root, path)
            step = record["step"]
            files[path] = {**record, "step": step["name"]}
            if step["name"] not in steps:
                steps[step["name"]] = step
                waiting.update(p for p in (*step["inputs"], *step["outputs"]) if p not in files)
        return cls(dict(sorted(files.items())), dict(sorted(steps.items())))

    def upstream(self, paths: Iterable[str]) -> list[str]:
        """`paths` and the files that they were made from, each after its own inputs."""
        reached: dict[str, None] = {}

        def visit(path: str) -> None:
            if path not in reached:
                for parent in self.files[path]["inputs"]:
                    visit(parent)
                reached[path] = None

        for path in paths:
            visit(path)
        return list(reached)

    def chain(self, paths: Iterable[str]) -> list[Facts]:
        """The steps behind `paths`, first to last."""
        names = dict.fromkeys(self.files[path]["step"] for path in self.upstream(paths))
        return [self.steps[name] for name in names]

    def datasets(self, paths: Iterable[str]) -> list[Facts]:
        """The datasets behind `paths`. `name` is the id in the register.

        The document's rows are listed apart, under an `id` of their own, only in a run that also
        uses all the rows and where those differ.
        """
        by_id: dict[str, Facts] = {}
        for path in self.upstream(paths):
            if "dataset" not in (file := self.files[path]):
                continue
            facts = {"own_files": [], "corrections": "", **file["dataset"]}
            facts["name"] = name = facts["id"]
            whole = self.files.get(f"results/data/{name}.csv", file)
            if whole["sha256"] != file["sha256"]:
                facts |= {"id": f"{name}-document", "title": f"{facts['title']}: the document's"}
            by_id[facts["id"]] = facts | {
                "evidence": file["evidence"],
                "path": path,
                "sha256": file["sha256"],
                "sources": self.steps[file["step"]]["sources"],
            }
        return [by_id[id] for id in sorted(by_id)]

    def needs(self, paths: Iterable[str]) -> list[str]:
        """The files that would replace a missing dataset or a stand-in behind `paths`."""
        return list(dict.fromkeys(d["wanted"] for d in self.datasets(paths) if d["lacking"]))
