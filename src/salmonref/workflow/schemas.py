"""Reading the project's YAML files and checking them against JSON Schemas."""

import math
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError, validators

from salmonref.core.errors import SalmonrefError, did_you_mean

Errors = Iterator[ValidationError]


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    """Refuses a repeated key, which YAML would let override the first in silence."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                raise yaml.MarkedYAMLError(None, None, f"{key.value} is repeated", key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


def read_yaml(path: Path) -> Any:
    try:
        return yaml.load(path.read_text(encoding="utf-8-sig"), Loader=_Loader)
    except FileNotFoundError:
        raise SalmonrefError(
            f"{path} is missing. Work in a salmonref project; `salmonref init DIR` makes one."
        ) from None
    except UnicodeDecodeError:
        raise SalmonrefError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else "?"
        raise SalmonrefError(f"{path}, line {line}: {error.problem}. Mend the YAML.") from None


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def _properties(validator: Any, properties: dict[str, Any], value: Any, schema: Any) -> Errors:
    """Unlike plain JSON Schema, an object is closed and complete unless it says otherwise."""
    if not isinstance(value, dict):
        yield ValidationError(f"{value!r} should be a mapping of {', '.join(properties)}")
        return
    for key, item in value.items():
        if key in properties:
            yield from validator.descend(item, properties[key], path=key)
        elif "additionalProperties" not in schema:
            cure = did_you_mean(str(key), properties) or f" Known here: {', '.join(properties)}."
            yield ValidationError(f"unknown key.{cure}", path=[key])
    if "required" not in schema:
        for key in properties:
            if key not in value:
                yield ValidationError("this key is missing; add it", path=[key])


def _numbers(value: Any, keys: Any) -> list[float]:
    if isinstance(value, dict):
        value = [value.get(key) for key in keys] if isinstance(keys, list) else [*value.values()]
    return [item for item in value if _is_number(item)] if isinstance(value, list) else []


def _sums_to(validator: Any, total: float, value: Any, schema: Any) -> Errors:
    if not math.isclose(found := sum(_numbers(value, None)), total, abs_tol=1e-9):
        yield ValidationError(f"the values must sum to {total}, not {found:g}")


def _ascending(validator: Any, rule: Any, value: Any, schema: Any) -> Errors:
    keys, gap = (rule["keys"], rule["by"]) if isinstance(rule, dict) else (None, 0)
    if any(low + gap > high for low, high in pairwise(_numbers(value, keys))):
        names = " and ".join(keys) if keys else "the values"
        apart = f", at least {gap} apart" if gap else ""
        yield ValidationError(f"{names} must be in rising order{apart}")


_Validator = validators.extend(
    Draft202012Validator,
    {"properties": _properties, "sumsTo": _sums_to, "ascending": _ascending},
    type_checker=Draft202012Validator.TYPE_CHECKER.redefine_many(
        {
            "number": lambda _, value: _is_number(value),
            "integer": lambda _, value: _is_number(value) and isinstance(value, int),
        }
    ),
)


def check(value: Any, schema: dict[str, Any], where: str) -> None:
    """Raise one error that names every key at fault."""
    problems = [
        f"  {'.'.join(map(str, error.absolute_path)) or 'top level'}: {error.message}"
        for error in _Validator(schema).iter_errors(value)
    ]
    if problems:
        raise SalmonrefError("\n".join([f"{where} cannot be used:", *problems]))
