"""Settings, verdicts, the report's checks, and the environment files."""

import re
import shutil
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from projects import ROOT

from salmonref.audit.scorecard import judge
from salmonref.config import load_config
from salmonref.errors import SalmonrefError
from salmonref.report.checks import site_faults, typed_numbers

IMPORT = r"^ *(?:import (\w+)[\w.]*(?: as \w+)?$|from (\w+)[\w.]* import )"


@pytest.mark.parametrize(
    ("overrides", "name"),
    [
        ({"quik": True}, "quik: unknown key. Did you mean quick?"),
        ({"quick": "maybe"}, "quick:"),
        ({"coho_streams": {"female_share": 45}}, "coho_streams.female_share:"),
        ({"coho_streams": {"female_share": float("nan")}}, "coho_streams.female_share:"),
        ({"coho_streams": {"fit": {"brood_years": {"Black": [1995, 1990]}}}}, "brood_years.Black:"),
        ({"coho_streams": {"fit": 3}}, "coho_streams.fit:"),
    ],
)
def test_bad_settings_are_refused_by_name(overrides, name):
    with pytest.raises(SalmonrefError, match=re.escape(name)):
        load_config(ROOT, overrides)


def test_a_config_from_before_a_study_existed_gets_that_studys_defaults(tmp_path, config):
    shutil.copytree(ROOT / "config", tmp_path / "config")
    text = (ROOT / "config/config.yaml").read_text(encoding="utf-8")
    first_release = text[: text.index("# Bodtker")].replace("seed: 1", "seed: 7")
    (tmp_path / "config/config.yaml").write_text(first_release, encoding="utf-8")
    assert load_config(tmp_path) == config | {"seed": 7}
    assert load_config(tmp_path, {"quick": True}) == load_config(ROOT, {"quick": True, "seed": 7})


def test_command_line_text_is_read_as_the_settings_own_type():
    config = load_config(ROOT, {"strict": "true", "coho_streams": {"female_share": "0.5"}})
    assert (config["strict"], config["coho_streams"]["female_share"]) == (True, 0.5)


@pytest.mark.parametrize(
    ("printed", "value", "changes", "verdict"),
    [
        ("1000", 1029, {}, "match"),
        ("1000", 1031, {}, "differs"),
        ("1000", 1059, {"error": 10}, "match"),
        ("0.1", 0.2, {}, "match"),
        ("0.10", 0.2, {}, "differs"),
        ("inf", float("inf"), {}, "match"),
        ("inf", 1e9, {}, "differs"),
        ("5", 5, {"role": "restated"}, "restated"),
        ("5", 5, {"role": "circular"}, "untested"),
        ("5", 5, {"evidence": "simulated"}, "untested"),
        ("5", None, {}, "untested"),
        ("unreadable", 5, {}, "untested"),
    ],
)
def test_one_rule_gives_every_verdict(printed, value, changes, verdict):
    cell = {"value": value, "error": 0, "role": None, "evidence": "observed"} | changes
    assert judge(printed, cell)[0] == verdict


def test_a_result_typed_into_a_template_is_found():
    text = (
        'In 2000, eq. 4 gave 0.35, 1,390 and 12%, a 95% interval, $0.5 x$ and {{ n("a", ".2f") }}.'
    )
    assert typed_numbers(text) == ["0.35", "1,390", "12%"]


def test_missing_anchors_and_network_resources_are_faults(tmp_path):
    page = '<p id="here"></p><a href="#here"></a><a href="a.html#gone"></a><img src="https://x.invalid/a">'
    (tmp_path / "a.html").write_text(page)
    assert list(site_faults(tmp_path)) == [
        "a.html: the link a.html#gone leads to no such place",
        "a.html: https://x.invalid/a needs a network",
    ]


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
    assert {*conda, *pip["pip"]} - {"python>=3.11", "quarto>=1.7", "pip", "-e ."} == set(wanted)
    locked = dict(
        re.findall(r"^([\w-]+)==(\S+)", (ROOT / "requirements.lock").read_text(), re.MULTILINE)
    )
    assert all(locked[need.name] in need.specifier for need in map(Requirement, wanted))
