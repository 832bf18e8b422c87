"""The two regions' series, and how their gaps are filled."""

import numpy as np
import pandas as pd
import pytest

from salmonref.studies.coho_regional import claims, hindcast

SETTINGS = {
    "coast": "Coast",
    "interior": "Inland",
    "return_years": [1990, 1997],
    "index_stocks": ["A"],
    "interior_survival_from": 1994,
    "closure_year": 1995,
}
YEARS = np.arange(1990, 1998)
SURVIVAL = pd.DataFrame(
    {"stock": "A", "brood_year": YEARS - 3, "marine_survival": np.linspace(0.16, 0.02, 8)}
)
INLAND = pd.DataFrame(
    {
        "region": "Inland",
        "return_year": YEARS,
        "escapement": 100.0,
        "exploitation_rate": 0.33,
        "marine_survival": 0.9 * SURVIVAL["marine_survival"],
    }
)
COAST = INLAND.assign(region="Coast", exploitation_rate=np.nan, marine_survival=np.nan)
RATES = pd.DataFrame(
    {"region": "Coast", "return_year": [1991, 1993, 1999], "exploitation_rate": [0.6, 0.8, 0.1]}
)


def series(region, coast=COAST, **more):
    table, notices = hindcast.histories(pd.concat([coast, INLAND]), SURVIVAL, SETTINGS, **more)
    assert notices == []
    return table[table["region"] == region]


def test_the_coast_takes_its_own_exploitation_and_gaps_their_side_of_the_closure():
    counted = COAST.assign(exploitation_rate=[np.nan, 0.5, *[np.nan] * 6])
    coast = series("Coast", counted, exploitation=RATES)
    assert list(coast["exploitation_rate"]) == pytest.approx([0.7, 0.5, 0.7, 0.8, 0.7, *[0.1] * 3])
    assert list(coast.loc[~coast["exploitation_rate_filled"], "return_year"]) == [1991, 1993]
    elsewhere = series("Coast", exploitation=RATES.assign(region="Other"))
    assert (
        set(elsewhere["exploitation_rate"]) == set(series("Coast")["exploitation_rate"]) == {0.33}
    )


@pytest.mark.parametrize(("coast", "first"), [("Coast", 0.01 + 0.5 * 0.16), ("Other", 0.9 * 0.16)])
def test_a_printed_line_predicts_only_its_own_regions_unmeasured_years(coast, first):
    lines = pd.DataFrame([{"interior": "Inland", "coast": coast, "intercept": 0.01, "slope": 0.5}])
    inland = series("Inland", lines=lines)
    assert inland["marine_survival"].iloc[[0, -1]].tolist() == pytest.approx([first, 0.9 * 0.02])
    assert list(inland["marine_survival_filled"]) == [True] * 4 + [False] * 4


def test_later_years_stop_at_each_regions_first_gap():
    broken = INLAND.assign(region="Coast", marine_survival=[np.nan, *[0.1] * 4, np.nan, 0.1, 0.1])
    kept = hindcast.up_to_date(pd.concat([broken, INLAND], ignore_index=True), 1992)
    assert kept.groupby("region")["return_year"].max().to_dict() == {"Coast": 1994, "Inland": 1997}


@pytest.mark.parametrize(
    ("replayed", "holds"), [([50, 90], True), ([50, 110], False), ([50], None)]
)
def test_the_replay_must_fall_short_in_both_regions(replayed, holds):
    rows = pd.DataFrame({"q50": replayed, "region": ["Coast", "Inland"][: len(replayed)]})
    assert claims.replay_falls_short(rows.assign(observed=100, populations=90))[0] is holds
