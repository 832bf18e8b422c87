"""The settings of a run: read, checked, and shrunk for a quick look."""

from collections.abc import Iterable
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any

from salmonref.schemas import check, read_yaml

Config = dict[str, Any]
CONFIG = Path("config/config.yaml")
SCHEMAS = Path("config/schema")
ADDED = Path(__file__).with_name("added_settings.yaml")


def merged(base: Config, changes: Config) -> Config:
    """`base` with `changes` laid over it, mapping by mapping."""
    result = dict(base)
    for key, value in changes.items():
        nested = isinstance(value, dict) and isinstance(base.get(key), dict)
        result[key] = merged(base[key], value) if nested else value
    return result


def setting(config: Config, key: str) -> Any:
    """The value of a dotted key."""
    return reduce(getitem, key.split("."), config)


def short_names(config: Config, keys: Iterable[str]) -> Config:
    """Dotted keys' values by their last part, as a step sees them."""
    return {key.rsplit(".", 1)[-1]: setting(config, key) for key in keys}


def _typed(given: Any, like: Any) -> Any:
    """Snakemake hands over `--config` values as text; read them as the file's own type."""
    if isinstance(given, dict):
        known = like if isinstance(like, dict) else {}
        return {key: _typed(value, known.get(key)) for key, value in given.items()}
    if isinstance(given, list):
        example = like[0] if isinstance(like, list) and like else None
        return [_typed(value, example) for value in given]
    if not isinstance(given, str) or isinstance(like, str):
        return given
    for number in (int, float):
        try:
            return number(given)
        except ValueError:
            continue
    return {"true": True, "false": False, "null": None}.get(given.lower(), given)


def _schema(root: Path) -> dict[str, Any]:
    schema = read_yaml(root / SCHEMAS / "project.yaml")
    for path in sorted((root / SCHEMAS).glob("*.yaml")):
        if path.stem != "project":
            schema["properties"][path.stem] = read_yaml(path)
    return schema


def _split_quick(config: Config) -> tuple[Config, Config]:
    """The full settings, and each section's `when_quick` changes to them."""
    full, changes = dict(config), {}
    for name, section in config.items():
        if isinstance(section, dict) and "when_quick" in section:
            full[name] = {key: value for key, value in section.items() if key != "when_quick"}
            changes[name] = section["when_quick"]
    return full, changes


def load_config(root: Path, overrides: Config | None = None) -> Config:
    """The project's settings with `overrides` applied. Refuses any that the schema does."""
    stored = read_yaml(root / CONFIG) or {}
    schema = _schema(root)
    if isinstance(stored, dict) and (lacking := schema["properties"].keys() - stored.keys()):
        stored |= {name: part for name, part in read_yaml(ADDED).items() if name in lacking}
    full, quick_changes = _split_quick(_typed(merged(stored, overrides or {}), stored))
    where = f"{CONFIG}, with --config and --configfile," if overrides else str(CONFIG)
    check(full, schema, where)
    quick = merged(full, quick_changes)
    check(quick, schema, f"The when_quick settings of {CONFIG}")
    return quick if full["quick"] else full
