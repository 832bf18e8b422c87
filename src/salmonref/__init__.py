"""Reference points, forecasts and harvest rules for Pacific salmon.

    import salmonref
    result = salmonref.assess("my_stocks.xlsx")
    result.summary

The names in `__all__` are all that the package offers to programs; docs/python.md describes them.
"""

import importlib
import sys
from typing import Any

from salmonref._released import Finder

sys.meta_path.insert(0, Finder)

# Imported on first use, since the workflow must start without pandas.
_HOMES = {
    "assess": "assessment.api",
    "AssessmentResult": "assessment.result",
    "SalmonrefError": "core.errors",
    "plain_table": "workflow.spreadsheets",
}
__all__ = ["AssessmentResult", "SalmonrefError", "assess", "plain_table"]


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version(__name__)
    if name in _HOMES:
        return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
