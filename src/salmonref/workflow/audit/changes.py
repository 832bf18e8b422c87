"""Which numbers moved between two runs, and which changed inputs lie behind each."""

import json
import math
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from salmonref.workflow.audit.catalogue import path_of
from salmonref.workflow.audit.graph import Facts
from salmonref.workflow.audit.run import Run


def _flat(key: str, value: Any) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict) and value:
        for name, item in value.items():
            yield from _flat(f"{key}.{name}", item)
    else:
        yield key, json.dumps(value, ensure_ascii=False)


def _of_step(step: Facts) -> dict[str, str]:
    """A step's code, software, files and settings, each with a fingerprint."""
    ingredients = {f"code {name}": hash for name, hash in step["code"].items()}
    ingredients |= {f"software {name}": version for name, version in step["software"].items()}
    if not step["rule"].startswith("tidy"):
        ingredients |= {f"file {name}": hash for name, hash in step["sources"].items()}
    for key, value in step["settings"].items():
        ingredients |= {f"setting {name}": text for name, text in _flat(key, value)}
    return ingredients


def _ingredients(trail: Facts, of_step: Callable[[str], dict[str, str]]) -> dict[str, str]:
    """Everything that went into a result, each with a fingerprint."""
    ingredients: dict[str, str] = {}
    for step in trail["steps"]:
        ingredients |= of_step(step["name"])
    for dataset in trail["datasets"]:
        name, hash = dataset["name"], dataset["sha256"]
        # The document's rows and all the rows may both lie behind one result.
        ingredients[f"dataset {name}"] = ingredients.get(f"dataset {name}", "") + hash
        origin = ", ".join(dataset["own_files"] or dataset["sources"]) or dataset["source"]
        if dataset["own_files"] or f"origin {name}" not in ingredients:
            ingredients[f"origin {name}"] = origin
    return ingredients


def snapshot(run: Run) -> Facts:
    """What a later run is compared with. Values that share a trail share one list."""
    trails: dict[tuple[str, ...], int] = {}
    ingredients, values = [], {}
    of_step = cache(lambda name: _of_step(run.graph.steps[name]))
    for id, value in run.values.items():
        key = (run.graph.files[path_of(value["product"])]["step"], *value["inputs"])
        if key not in trails:
            trails[key] = len(trails)
            ingredients.append(_ingredients(run.trail(value["product"], value["inputs"]), of_step))
        values[id] = [value["value"], trails[key]]
    return {"values": values, "ingredients": ingredients}


def _causes(old: dict[str, str], new: dict[str, str]) -> list[str]:
    causes = []
    for name in sorted({*old, *new}, key=lambda name: (name.startswith("code"), name)):
        kind, _, subject = name.partition(" ")
        before, after = old.get(name), new.get(name)
        if before == after or kind == "origin":
            continue
        if kind == "dataset":
            origin = new.get(f"origin {subject}", "no longer used")
            causes.append(f"{name} ({origin})")
        elif before and after:
            causes.append(
                f"{name} ({before} → {after})" if kind in ("setting", "software") else name
            )
        elif kind == "setting" and _is_new_key(subject, old if after else new):
            causes.append(f"{name} ({before or 'unset'} → {after or 'unset'})")
    origins = sorted(name for name in old.keys() & new.keys() if name.startswith("origin "))
    return causes or [f"{n} ({old[n]} → {new[n]})" for n in origins if old[n] != new[n]]


def _is_new_key(key: str, other: dict[str, str]) -> bool:
    """A key added to a mapping is a cause; one that a new source merely brought in is not."""
    parent = key.rpartition(".")[0]
    return bool(parent) and any(name.startswith(f"setting {parent}") for name in other)


def moved(old: Facts, new: Facts) -> list[Facts]:
    """A row for each value that differs, appeared or went, largest relative change first."""

    @cache
    def causes(before: int, after: int) -> list[str]:
        return _causes(old["ingredients"][before], new["ingredients"][after])

    whole = [{k: v for i in run["ingredients"] for k, v in i.items()} for run in (old, new)]
    changed = _causes(*whole)

    @cache
    def one_sided(before: int | None, after: int | None) -> list[str]:
        """For a number that came or went: all that changed, less code and files not its own."""
        used = new["ingredients"][after] if before is None else old["ingredients"][before]
        return [c for c in changed if c in used or not c.startswith(("code ", "file "))]

    rows = []
    for id in dict.fromkeys([*new["values"], *old["values"]]):
        (before, was), (after, now) = (run["values"].get(id, (None, None)) for run in (old, new))
        if before == after:
            continue
        row = {"id": id, "old": before, "new": after, "change": None, "relative": None}
        if all(isinstance(v, int | float) and math.isfinite(v) for v in (before, after)):
            row["change"] = after - before
            row["relative"] = (after - before) / abs(before) if before else None
        row["causes"] = (one_sided if None in (was, now) else causes)(was, now)
        rows.append(row)
    return sorted(rows, key=lambda row: -abs(row["relative"] or 0))


def by_cause(rows: list[Facts]) -> dict[str, list[Facts]]:
    groups: dict[str, list[Facts]] = {}
    for row in rows:
        groups.setdefault("; ".join(row["causes"]) or "no recorded input", []).append(row)
    return groups
