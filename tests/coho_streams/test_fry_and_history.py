"""The fry regressions, the example stream's record, and the tests of the conclusions."""

import numpy as np
import pandas as pd
import pytest

from salmonref.studies.coho_streams import claims, fry, history
from salmonref.studies.coho_streams.numbers import numbers_fry
from salmonref.studies.coho_streams.sources import spawner_smolt

EXAMPLE = {"stream": "A", "survival_stock": "A Creek"}


def test_the_common_slope_is_the_weighted_mean_of_the_streams_own():
    rng = np.random.default_rng(0)
    females = rng.uniform(0, np.repeat([10, 50, 400], 8))
    young = np.repeat([100, 300, 500], 8) * females + rng.normal(0, 200, 24)
    counts = pd.DataFrame(
        {"stream": np.repeat([*"ABC"], 8), "females_per_km": females, "fry_per_km": young}
    )
    slopes = fry.lines_by_stream(counts).set_index("stream")["slope"]
    assert fry.common_slope(counts)[0] == pytest.approx(slopes @ fry.slope_weights(counts))
    assert numbers_fry(counts)["fry_leading_stream"].value == "C"
    assert np.isnan(numbers_fry(counts.assign(read_from="figure"))["fry_per_female"].value)


def test_counts_come_before_a_figure_and_a_figure_before_the_table():
    lines = fry.first_by_stream(
        counts=pd.DataFrame({"stream": ["B"], "slope": 1}),
        figure=pd.DataFrame({"stream": ["A", "B"], "slope": 2}),
        table=pd.DataFrame({"stream": ["A", "B", "C"], "slope": 3}),
    )
    assert lines.to_numpy().tolist() == [["A", 2, "figure"], ["B", 1, "counts"], ["C", 3, "table"]]


def test_the_other_streams_are_read_without_minters_file(tmp_path):
    (tmp_path / "streams.csv").write_text(
        "river,year,no_spawners,no_recruits,river_length_km\nSnowCreek,1980,10,500,7\n"
    )
    (tmp_path / "minter.dat").write_text(" 1938  20 900  .  .\n 1939  .  .  .  .\n")
    assert spawner_smolt(tmp_path / "streams.csv")["stream"].tolist() == ["Snow"]
    both = spawner_smolt(tmp_path / "streams.csv", tmp_path / "minter.dat")
    assert both[["stream", "smolts"]].to_numpy().tolist() == [["Snow", 500], ["Minter", 900]]


def depleted_stream(survival, harvest, alpha):
    """Eq. 2 far below capacity, where each year's replacement is known exactly."""
    years, females = 1990 + np.arange(len(survival)), [100.0] * 3
    for rate, caught in zip(survival[3:], harvest[3:], strict=True):
        females.append(females[-3] * alpha * rate * (1 - caught) * 0.5)
    series = pd.DataFrame({"stream": "A", "brood_year": years, "female_spawners": females})
    returns = pd.DataFrame({"stream": "A", "return_year": years, "exploitation_rate": harvest})
    rates = {"brood_year": years - 3, "marine_survival": survival}
    return series, returns, pd.DataFrame({"stock": "A Creek", "origin": "wild", **rates})


def test_a_depleted_stream_shrinks_in_just_the_years_that_it_is_fished_over_the_limit():
    rng = np.random.default_rng(1)
    record = depleted_stream(rng.uniform(0.04, 0.1, 20), rng.uniform(0.3, 0.9, 20), 80)
    fits = pd.DataFrame({"stream": ["A"], "alpha": 80.0})
    years = history.against_the_limit(fits, *record, EXAMPLE, 0.5).dropna(subset="replacement")
    assert len(years) == 17
    assert 0 < years["over"].sum() < 17
    assert (years["over"] == (years["replacement"] < 1)).all()


def test_each_conclusion_that_we_test_can_fail():
    rng = np.random.default_rng(1)
    # The stream is far more productive than its fit says, so it grows when fished over the limit.
    record = depleted_stream(rng.uniform(0.04, 0.1, 20), rng.uniform(0.3, 0.8, 20), 400)
    fits = pd.DataFrame(
        {"stream": [*"ABCD"], "alpha": [80, 120, 160, 210], "n_star": 30.0, "in_averages": True}
    )
    lines = pd.DataFrame({"stream": [*"ABCD"], "slope": [100, 200, 300, 400]})
    comparison = {"no_migrants": [], "left_out_of_alpha": []}
    found = claims.table_claims(fits, lines, *record, EXAMPLE, 0.5, comparison)
    assert [claim.holds for claim in found] == [False, None, None, False, False, None]
