"""`salmonref advise`, on a made-up regional posterior and the real recoveries that we ship."""

import json
import shutil
from argparse import ArgumentParser

import pandas as pd
import pytest
from projects import ROOT

from salmonref.commands import advise as command
from salmonref.core.errors import SalmonrefError


@pytest.fixture
def advise(tmp_path, monkeypatch, capsys):
    skip = shutil.ignore_patterns("downloads", "local")
    for part in ("config", "raw_data"):
        shutil.copytree(ROOT / part, tmp_path / part, ignore=skip)
    (tmp_path / "config/config.yaml").write_text("coho_harvest: {trials: 30}")
    monkeypatch.chdir(tmp_path)
    region = pd.DataFrame({"mu_alpha": [60.0], "cv_alpha": 0.5, "mu_beta": 1200, "cv_beta": 0.6})
    monkeypatch.setattr(command, "_posterior", lambda: (region, "observed"))
    parser = ArgumentParser()
    command.register(parser.add_subparsers())

    def call(*arguments):
        command.advise(parser.parse_args(["advise", *arguments]))
        return capsys.readouterr()

    return call


def test_the_json_keeps_its_keys_and_names_the_limit_with_its_risk(advise):
    found = json.loads(advise("--survival", "7%", "--cv", "0", "--share", "0.5", "--json").out)
    assert {"p_unfished", "share", "probability", "survival", "evidence"} < set(found)
    assert found["harvest_rate"] == pytest.approx(1 - 1 / (60 * 0.07))
    assert "escapes extinction" in found["harvest_rate_is"]
    assert (found["survival_is"], round(found["u_msy"], 1)) == ("median", 0.6)
    lost = {(row["case"], row["survival_is"]): row["extirpated_pct"] for row in found["risk"]}
    assert lost["unfished", "median"] < 5 < lost["u_msy", "median"]
    assert lost["u_msy", "median"] < lost["replacement_limit", "median"]
    assert 40 < lost["replacement_limit", "median"] < lost["replacement_limit", "mean"]


def test_the_text_says_when_no_fishing_is_possible(advise):
    text = advise("--survival", "0.005", "--cv", "0").out
    assert "Even with no fishing" in text
    assert "U_MSY" not in text


def test_real_recoveries_need_no_flag_and_the_forecasts_warnings_are_passed_on(advise):
    said = advise("--forecast", "Hugh Smith", "1997", "7", "--json")
    found = json.loads(said.out)
    assert found["likelihood"] == "overdispersed"
    warnings = [notice for notice in found["notices"] if notice.startswith("WARNING")]
    assert any("catchability" in warning for warning in warnings)
    assert all(warning in said.err for warning in warnings)


def test_a_period_must_be_a_whole_number(advise):
    with pytest.raises(SalmonrefError, match="a week or other period"):
        advise("--forecast", "Hugh Smith", "1997", "0")
