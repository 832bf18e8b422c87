"""A program written against a release's functions and classes keeps working."""

import importlib
import inspect
from functools import reduce
from pathlib import Path

import pytest


def fault(line):
    name, called, arguments = line.rstrip(")").partition("(")
    module, _, path = name.partition(":")
    try:
        found = reduce(getattr, path.split("."), importlib.import_module(f"salmonref.{module}"))
    except (ImportError, AttributeError):
        return f"{name} is gone"
    if not called:
        return None
    released = arguments.split(", ") if arguments else []
    now = [p for p in inspect.signature(found).parameters.values() if p.name != "self"]
    if [p.name for p in now[: len(released)]] != released:
        return f"{name} no longer starts with the arguments {arguments}"
    added = [p for p in now[len(released) :] if p.kind == p.POSITIONAL_OR_KEYWORD]
    if needed := [p.name for p in added if p.default is p.empty]:
        return f"{name} now requires {needed}"
    return None


@pytest.mark.parametrize("names", sorted(Path(__file__).parent.glob("names_of_*.txt")))
def test_each_released_function_and_class_takes_its_released_arguments(names):
    assert list(filter(None, map(fault, names.read_text().splitlines()))) == []
