"""The files that describe the environment agree with each other and with the code."""

import re
import sys
import tomllib
from importlib.metadata import packages_distributions

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from projects import ROOT

IMPORT = r"^ *(?:import (\w+)[\w.]*(?: as \w+)?$|from (\w+)[\w.]* import )"


def test_every_library_that_the_code_imports_is_a_declared_dependency():
    """The wheel's test borrows this environment, where a test tool could hide a missing one."""
    wanted = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    declared = {canonicalize_name(Requirement(need).name) for need in wanted}
    code = "\n".join(
        path.read_text("utf-8")
        for part in ("src", "scripts")
        for path in (ROOT / part).rglob("*.py")
    )
    imported = {"".join(found) for found in re.findall(IMPORT, code, re.MULTILINE)}
    owners = packages_distributions()
    for name in imported - sys.stdlib_module_names - {"salmonref"}:
        assert declared & set(map(canonicalize_name, owners[name])), name
    assert "numpy" in imported


def test_conda_and_the_lock_file_agree_with_pyproject():
    wanted = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    named = {need.replace("snakemake-minimal", "snakemake") for need in (*conda, *pip["pip"])}
    assert named - {"python>=3.11", "quarto=1.7", "pip", "-e ."} == set(wanted)
    locked = dict(
        re.findall(r"^([\w-]+)==(\S+)", (ROOT / "requirements.lock").read_text(), re.MULTILINE)
    )
    assert all(locked[need.name] in need.specifier for need in map(Requirement, wanted))
