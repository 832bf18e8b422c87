"""The reading of Bodtker, Peterman & Bradford's program, and the slip in their Table 2."""

import numpy as np
import pandas as pd
import pytest
from projects import ROOT
from scipy import stats

from salmonref.studies.sockeye_lakes.as_run import KnownVariance, numbers_as_run
from salmonref.studies.sockeye_lakes.series import usable
from salmonref.workflow.audit.scorecard import tolerance


def test_with_a_known_variance_b_is_normal(config):
    rng = np.random.default_rng(1)
    spawners = rng.uniform(1, 100, 10)
    y = 2 - 0.03 * spawners + rng.normal(0, 0.2, 10)
    (slope, _), (squares,), *_ = np.polyfit(spawners, y, 1, full=True)
    b = stats.norm(-slope, np.sqrt(squares / 10 / ((spawners - spawners.mean()) ** 2).sum()))
    ricker = KnownVariance.fit(spawners, spawners * np.exp(y))
    smax = ricker.smax(config["sockeye_lakes"]["grid"], [0.1, 0.9])
    assert smax == pytest.approx(1 / b.ppf([0.9, 0.1]), rel=0.002)


def test_as_run_the_two_short_series_match_print(real_table, config):
    settings = config["sockeye_lakes"]
    counts, years = real_table("sockeye_spawner_juvenile"), settings["series"]["juvenile_years"]
    series = usable(counts, "juveniles", years, settings["series"])[0]
    ours = numbers_as_run(series.head(0), series, settings["grid"], settings["test_level"])
    cells = pd.read_csv(ROOT / "raw_data/published/sockeye_lakes.csv", dtype=str).query(
        "row in ['Quesnel / Juveniles', 'Shuswap / Juveniles'] and published != 'unreadable'"
    )
    assert len(cells) == 7
    for cell in cells.itertuples():
        value = ours[f"as_run/table_3/{cell.row}/{cell.column}"].value
        assert abs(value - float(cell.published)) <= tolerance(cell.published)


def test_chilkos_printed_interval_of_weight_is_that_of_one_year(real_table):
    rows = real_table("sockeye_printed_intervals").query("quantity == 'weight'").set_index("stock")
    width = np.log(rows["high"] / rows["low"])
    assert rows.at["Chilko", "years"] == 28
    assert width["Chilko"] == pytest.approx(width[rows["years"] == 1].mean(), rel=0.05)
