"""Our hindcasts beside the official forecasts."""

import numpy as np
import pandas as pd
import pytest

from salmonref.studies.return_forecasts import exhibits
from salmonref.studies.return_forecasts.hindcasts import beside_official, compared, scores

DATASETS = {
    "uw": ("bristol_bay_runs", "bristol_bay_official_forecasts"),
    "dfo": ("fraser_broods_by_age", "fraser_official_forecasts"),
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "count", "official", "ratio"), [("uw", 217, 0.50, 0.854), ("dfo", 228, 1.48, 0.836)]
)
def test_the_archives_score_as_documented(real_table, config, key, count, official, ratio):
    hindcasts = beside_official(*map(real_table, DATASETS[key]))
    score = scores(compared(hindcasts, config["return_forecasts"]["comparisons"][key]))
    assert (score["forecasts"], round(score["official"], 2)) == (count, official)
    assert 72 <= score["coverage"] <= 88
    changed = "A changed method is a new version: count it in return_forecasts.versions.scored."
    assert round(score["ratio"], 3) == ratio, changed


def test_a_forecast_of_some_ages_is_scored_on_those_ages():
    fish = np.random.default_rng(0).lognormal([9, 7, 7], 0.2, (20, 3))
    runs = pd.DataFrame(fish, columns=["age_3", "age_4", "age_5"])
    runs = runs.assign(stock="Alder", year=range(2000, 2020), run=fish.sum(axis=1))
    official = pd.DataFrame({"year": [2001, 2019, 2020], "youngest_age": 4, "oldest_age": 5})
    table = beside_official(runs, official.assign(stock="Alder", agency="DFO", forecast=1.0))
    (row,) = table.to_dict("records")
    assert (row["year"], row["actual"]) == (2019, pytest.approx(fish[-1, 1:].sum()))
    assert row["last_return"] == pytest.approx(fish[-2, 1:].sum())
    assert row["q50"] == pytest.approx(2 * np.exp(7), rel=0.3)


def test_without_the_files_there_is_no_number_and_each_exhibit_needs_data(config):
    none = beside_official(pd.DataFrame(columns=["stock"]), pd.DataFrame(columns=["stock"]))
    comparisons = config["return_forecasts"]["comparisons"]
    assert exhibits.numbers(none, none, comparisons, 0.85) == {}
    made = [exhibits.figure_fraser(none, comparisons)] + [
        getattr(exhibits, name)(none, none, comparisons)
        for name in ("table_errors", "table_intervals", "table_stocks", "figure_years")
    ]
    assert all(exhibit.status == "needs_data" and exhibit.data.empty for exhibit in made)
