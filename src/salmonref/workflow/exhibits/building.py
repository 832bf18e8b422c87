"""Running a study's exhibit functions and describing what they made.

A function receives only the inputs that its parameters name, so those are its lineage. A
parameter that the rule does not supply keeps its default.
"""

import importlib
import inspect
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
import pandas as pd

from salmonref.workflow.evidence import weakest
from salmonref.workflow.exhibits import claims
from salmonref.workflow.exhibits.kinds import Cells, Exhibit, Number, Plot, Table
from salmonref.workflow.exhibits.paths import kind_of
from salmonref.workflow.exhibits.text import shown
from salmonref.workflow.steps.job import Job

Entry = dict[str, Any]


def _plain(value: Any) -> Any:
    if pd.isna(value):
        return None
    return value.item() if isinstance(value, np.generic | np.ndarray) else value


def _value(job: Job, number: Number, inputs: Sequence[str], **place: str) -> Entry:
    uses = inputs if number.uses is None else number.uses
    if unknown := set(uses) - set(inputs):
        raise ValueError(f"{place['id']} claims inputs that its function lacks: {unknown}")
    return {
        **place,
        "label": number.label,
        "value": _plain(number.value),
        "error": _plain(number.error) or 0.0,
        "role": number.role,
        "evidence": weakest([job.evidence(*uses), number.evidence]),
        "inputs": job.paths(uses),
    }


def _cell_fact(cells: Sequence[Cells], row: str, column: str, fact: str) -> Any:
    for part in reversed(cells):
        covers = (part.rows is None or row in part.rows) and (
            part.columns is None or column in part.columns
        )
        if covers and getattr(part, fact) is not None:
            return getattr(part, fact)
    return None


def _row_name(table: Table, record: Mapping[str, Any]) -> str:
    """A row as a reader knows it: by its key if that is shown, and otherwise by its shown text."""
    words = [column for column in table.headings if isinstance(record[column], str)]
    columns = table.key if set(table.key) <= set(table.headings) else words
    parts = [record[c] if c in words else f"{table.headings[c]} {record[c]}" for c in columns]
    return ", ".join(parts or [str(record[column]) for column in table.key])


def _describe_table(job: Job, id: str, table: Table, inputs: Sequence[str]) -> Entry:
    """The rows as shown, each cell text or the id of one of the values."""
    rows, values, row_evidence = [], {}, []
    records = table.data.to_dict("records")
    names = table.row_names or [_row_name(table, record) for record in records]
    for index, record, name in zip(table.data.index, records, names, strict=True):
        row = " / ".join(str(record[column]) for column in table.key)
        cells, labels = [], []
        for column, heading in table.headings.items():
            uses, role, spec, evidence = (
                _cell_fact(table.cells, row, column, fact)
                for fact in ("uses", "role", "format", "evidence")
            )
            value = _plain(record[column])
            spec = spec or table.formats.get(column, "d" if column.endswith("year") else "")
            cell: Entry = {"text": shown(value, spec)}
            if isinstance(value, int | float) and not isinstance(value, bool):
                cell["id"] = f"{id}/{row}/{column}"
                if cell["id"] in values:
                    raise ValueError(f"{id} has two rows named {row}; widen its key")
                errors = table.errors
                error = errors.at[index, column] if errors is not None and column in errors else 0
                number = Number(value, f"{heading}: {name}", error, uses, role, evidence)
                values[cell["id"]] = _value(job, number, inputs, **cell, row=row, column=column)
                labels.append(values[cell["id"]]["evidence"])
            cells.append(
                cell | ({"bold": True} if _cell_fact(table.cells, row, column, "bold") else {})
            )
        rows.append(cells)
        row_evidence.append(weakest(labels or [job.evidence(*inputs)]))
    return {
        "headings": list(table.headings.values()),
        "rows": rows,
        "values": list(values.values()),
        "row_evidence": row_evidence,
    }


def _store_exhibit(job: Job, id: str, exhibit: Exhibit, inputs: Sequence[str]) -> Entry:
    evidence, data = job.evidence(*inputs), exhibit.data
    lacking = any(map(job.lacks, inputs))
    described = {
        "caption": exhibit.caption,
        "notes": list(exhibit.notes),
        "status": exhibit.status or ("partial" if lacking else "built"),
        "values": [],
    }
    if isinstance(exhibit, Table):
        described |= _describe_table(job, id, exhibit, inputs)
        data = data.assign(evidence=described.pop("row_evidence"))
        evidence = weakest([evidence, *data["evidence"]])
    elif isinstance(exhibit, Plot):
        from salmonref.workflow.exhibits.style import render  # Tables need not wait for Matplotlib.

        described["alt"] = exhibit.alt
        files = job.outputs[id.partition("/")[2]]
        formats = [suffix for suffix in ("png", "svg") if f"results/{id}.{suffix}" in files]
        for suffix, image in render(exhibit.figure, evidence, formats).items():
            job.store(f"results/{id}.{suffix}", image, inputs, evidence)
    job.store(f"results/{id}.csv", data, inputs, evidence)
    return described


def _describe_numbers(
    job: Job, study: str, numbers: Mapping[str, Number | Table], inputs: Sequence[str]
) -> Entry:
    """A Table among the numbers gives one for each cell, and is shown nowhere."""
    values = []
    for name, made in numbers.items():
        id = f"{study}/{name}"
        if isinstance(made, Table):
            values += _describe_table(job, id, made, inputs)["values"]
        else:
            values.append(_value(job, made, inputs, id=id, row=name, column="value"))
    return {"caption": "Numbers quoted in the text", "values": values}


def modules_of(job: Job) -> list[ModuleType]:
    """The modules that the job's step names."""
    return [importlib.import_module(name) for name in job.modules]


def make(
    job: Job, name: str, modules: Sequence[ModuleType], read: Callable[[str], Any]
) -> tuple[Callable[..., Any], Any, list[str]]:
    """The function of this name, what it makes, and the names of the inputs that it took."""
    function = getattr(next((m for m in modules if hasattr(m, name)), modules[0]), name)
    parameters = inspect.signature(function).parameters
    inputs = [p for p in parameters if p in job.inputs]
    given = {p: job.settings[p] for p in parameters if p in job.settings}
    return function, function(**given | {p: read(p) for p in inputs}), inputs


def build(job: Job, module: ModuleType, *others: ModuleType) -> None:
    """Make each of the job's outputs with the function of the same name in one of the modules."""
    read = cache(job.read)
    for name, paths in job.outputs.items():
        description = paths[0]
        study = Path(description).parts[1]
        function, made, inputs = make(job, name, [module, *others], read)
        if kind_of(name) == "numbers":
            described = _describe_numbers(job, study, made, inputs)
        elif name == claims.PRODUCT:
            judged = [claims.judged(c, job.evidence(*(c.uses or inputs))) for c in made]
            described = _store_exhibit(job, f"{study}/{name}", claims.as_table(judged), inputs)
            described["claims"] = judged
        else:
            described = _store_exhibit(job, f"{study}/{name}", made, inputs)
        code = inspect.unwrap(function).__code__
        described |= {
            "study": study,
            "name": name,
            "function": {"module": function.__module__, "line": code.co_firstlineno},
        }
        labels = [job.evidence(*inputs), *(value["evidence"] for value in described["values"])]
        job.store(description, described, inputs, weakest(labels))
