"""Settings as people type them, and settings without a project."""

import numpy as np
import pytest

from salmonref.core.errors import SalmonrefError
from salmonref.workflow.config import library_config
from salmonref.workflow.schemas import read_yaml


@pytest.fixture
def load(tmp_path):
    def load(text):
        (tmp_path / "settings.yaml").write_text(f"seed: 1\n{text}\n", encoding="utf-8")
        return read_yaml(tmp_path / "settings.yaml")

    return load


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("[010000]", [10_000]),
        ("[1e-6, 1e-3, 2.5e4]", [1e-6, 1e-3, 25_000]),
        ("[1, 500]", [1, 500]),
        ("[200,400]", [200, 400]),
        ("[1975,2018]", [1975, 2018]),
        ("[15_000]", [15_000]),
    ],
)
def test_numbers_are_read_as_they_were_meant(load, text, value):
    assert load(f"goal: {text}")["goal"] == value


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("goal: [1,500]", "1,500 could be one number or two. Write 1500"),
        ("goal: [150,000, 300,000]", "150,000 could be"),
        ("prior: {median: 40,000, cv: 0.5}", "40,000 could be"),
        ("name: a\x01b", "control character"),
        ("brood_years: 1995-20-10", "1995-20-10 is no number or date"),
        ("stocks: &a {Alder: *a}", "an anchor is used inside itself"),
        ("seed: 2", "seed is repeated"),
    ],
)
def test_a_fault_is_a_message_with_its_line(load, text, words):
    with pytest.raises(SalmonrefError, match=f"settings.yaml, line 2: .*{words}"):
        load(text)


def test_each_reader_of_a_file_gets_its_own_copy(load):
    load("goal: [1]")["goal"].append(2)
    assert load("goal: [1]")["goal"] == [1]


def test_the_library_checks_settings_without_a_project():
    stocks = {"Alder": {"goal": (np.int64(1), 2), "beta": {"uniform": [1e-6, 1e-3]}}}
    config = library_config({"assessment": {"stocks": stocks}})["assessment"]
    assert config["stocks"]["Alder"]["goal"] == [1, 2] and config["recruitment"] == "median"
    with pytest.raises(SalmonrefError, match=r"(?s)^Mine cannot.*unit: 0 is less"):
        library_config({"assessment": {"unit": 0}}, "Mine")
