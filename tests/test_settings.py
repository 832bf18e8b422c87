"""Defaults, a user's changes to them, and their checks."""

import re
import zipfile

import pytest
from projects import ROOT

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.config import load_config


def with_settings(folder, text, **overrides):
    (folder / "config").mkdir(exist_ok=True)
    (folder / "config/config.yaml").write_text(text, encoding="utf-8")
    return load_config(folder, overrides)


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


def test_a_released_config_keeps_its_values_and_gets_each_new_key(tmp_path, config):
    with zipfile.ZipFile(ROOT / "src/salmonref/workflow/project/laid_out_by_0.1.0.zip") as archive:
        text = archive.read("config/config.yaml").decode()
    text = text[: text.index("# Bodtker")].replace("seed: 1", "seed: 7")
    text = re.sub(r" +(Combined|cautious_alpha): .*\n", "", text)
    loaded = with_settings(tmp_path, text)
    assert loaded["seed"] == 7
    assert loaded["sockeye_lakes"] == config["sockeye_lakes"]
    assert loaded["coho_streams"]["cautious_alpha"] == config["coho_streams"]["cautious_alpha"]
    assert "Combined" not in loaded["chinook_recovery"]["strategies"]


def test_a_named_entry_is_added_to_the_defaults_and_null_removes_one(tmp_path, config):
    text = """chinook_recovery:
      strategies: {Mine: {harvest_rate: 0.1, brood_take_rate: 0}, Combined: null}"""
    strategies = with_settings(tmp_path, text)["chinook_recovery"]["strategies"]
    assert set(strategies) == {*config["chinook_recovery"]["strategies"], "Mine"} - {"Combined"}


def test_command_line_text_is_read_as_the_settings_own_type():
    config = load_config(ROOT, {"strict": "true", "coho_streams": {"female_share": "0.5"}})
    assert (config["strict"], config["coho_streams"]["female_share"]) == (True, 0.5)
