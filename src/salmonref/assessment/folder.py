"""The small project that `salmonref assess` keeps: a copy of the input, and the call's settings."""

import tempfile
from pathlib import Path
from typing import Any

import yaml

from salmonref.assessment import management
from salmonref.assessment.planning import FOLDER, Planned, plan
from salmonref.core.errors import SalmonrefError
from salmonref.workflow.config import CONFIG, default_config, load_config, merged
from salmonref.workflow.files import digest, explaining_locks
from salmonref.workflow.project.layout import STAMP, lay_out, read_stamp, write_file, write_stamp
from salmonref.workflow.project.upgrading import upgrade
from salmonref.workflow.schemas import read_yaml

STUDY, LAKES = "assessment", "sockeye_lakes"
HEADING = "# `salmonref assess` writes this file at each call, from --settings and its options.\n"
# A lake prior needs the lakes' goals, but not their chapter. Rules are read in order of name.
GOALS_ONLY = Path("rules/without_lakes_chapter.smk")
GOALS_ONLY_RULES = f"""\
# Only the lakes' goals are wanted, as priors, and they carry their own evidence. So their chapter
# is not built, and the run does not warn of the datasets that only it would use.

del EXHIBIT_FILES["{LAKES}"]
planner.shortfalls = list
"""
Settings = dict[str, Any]


def _config_file(settings: Settings) -> bytes:
    """It ends with a hash of itself, from which the next call can tell an edit."""
    text = yaml.safe_dump(settings, sort_keys=False, allow_unicode=True, default_flow_style=None)
    return f"{HEADING}{text}# {digest(yaml.safe_load(text))}\n".encode()


def call_settings(file: Path, settings_file: Path | None, options: Settings) -> Settings:
    """The user's settings, with the command's options laid over their section `assessment`."""
    if settings_file and not settings_file.is_file():
        raise SalmonrefError(f"{settings_file}: no such file. Check its name and folder.")
    own = (settings_file and read_yaml(settings_file)) or {}
    if not isinstance(own, dict) or not isinstance(own.get(STUDY, {}), dict):
        raise SalmonrefError(f"{settings_file} must hold settings under the line `{STUDY}:`.")
    if misplaced := own.keys() & default_config(Path(tempfile.gettempdir()))[STUDY].keys():
        raise SalmonrefError(f"{settings_file}: indent {min(misplaced)} under the line `{STUDY}:`.")
    given = {name: value for name, value in options.items() if value} | {"files": [file.name]}
    return merged({"format_version": 2} | own, {STUDY: given})


def checked_stocks(file: Path, settings: Settings, settings_file: Path | None) -> list[Planned]:
    """Check the settings and read the file, before anything is written."""
    with tempfile.TemporaryDirectory() as scratch:
        write_file(Path(scratch) / CONFIG, _config_file(settings))
        try:
            config = load_config(Path(scratch))
            management.check_rules(config[STUDY]["harvest"])
        except SalmonrefError as error:
            where = str(settings_file or "The options")
            raise SalmonrefError(str(error).replace(str(CONFIG), where)) from None
    planned, _ = plan([file], config[STUDY])
    if all(own.stock.problems for own in planned):
        problems = (problem for own in planned for problem in own.details()["problems"])
        raise SalmonrefError("\n".join(dict.fromkeys(problems)))
    return planned


def _refuse_others_work(folder: Path, settings_file: Path | None) -> None:
    studies = read_stamp(folder).studies if (folder / STAMP).exists() else None
    if not studies or STUDY not in studies:
        raise SalmonrefError(
            f"{folder} is a whole salmonref project. Copy the file to its {FOLDER.as_posix()}/ and "
            "run snakemake there, or choose another folder with --out."
        )
    path = folder / CONFIG
    if not path.is_file() or (settings_file and settings_file.samefile(path)):
        return
    stored, text = read_yaml(path), path.read_text(encoding="utf-8")
    if stored != {"format_version": 2} and digest(stored) not in text:
        raise SalmonrefError(
            f"{path} was edited, and this call would write over it. Keep the edits with "
            f'--settings "{path}", or delete that file.'
        )


def prepare(
    folder: Path, file: Path, settings: Settings, settings_file: Path | None, lakes: bool
) -> list[str]:
    """Make or refresh the project, with the lakes' rules if a prior needs them. Returns remarks."""
    studies, remarks = [STUDY, LAKES] if lakes else [STUDY], []
    if (folder / "Snakefile").exists():
        _refuse_others_work(folder, settings_file)
        if not (folder / CONFIG).is_file():
            write_file(folder / CONFIG, _config_file(settings))
        before = (read_yaml(folder / CONFIG) or {}).get(STUDY, {})
        if dropped := sorted(before.keys() - settings[STUDY].keys()):
            remarks.append(f"The last call set {', '.join(dropped)}, and this one does not.")
        write_stamp(folder, read_stamp(folder).originals, studies)
        remarks += upgrade(folder)
    else:
        lay_out(folder, studies)
    for pattern in (f"report/*/*-{LAKES}.qmd", f"raw_data/published/{LAKES}.*"):
        for path in folder.glob(pattern):
            path.unlink()
    (folder / GOALS_ONLY).unlink(missing_ok=True)
    if lakes:
        write_file(folder / GOALS_ONLY, GOALS_ONLY_RULES.encode())
    write_file(folder / CONFIG, _config_file(settings))
    with explaining_locks(file):
        write_file(folder / FOLDER / file.name, file.read_bytes())
    return remarks
