"""The real series against Table 1 of Bradford et al. (2000), and the causes of the differences."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from projects import ROOT

from salmonref.studies.coho_streams import fry
from salmonref.studies.coho_streams.hockey_stick import HockeyStick


@pytest.fixture(scope="module")
def printed():
    cells = pd.read_csv(ROOT / "raw_data/published/coho_streams.csv")
    return cells.pivot(index="row", columns="column", values="published")


@pytest.fixture
def stream(real_table):
    def rows(name):
        found = real_table("coho_spawner_smolt").query("stream == @name")
        if found.empty:
            pytest.skip(f"needs the series of {name}")
        return found

    return rows


def fitted(rows, length_km=None):
    km = length_km or rows["length_km"]
    return HockeyStick(rows["female_spawners"] / km, rows["smolts"] / km)


def test_minter_gives_its_printed_fit(stream, printed):
    model = fitted(stream("Minter"))
    best = model.best()
    ours = [best.alpha, *model.interval(0.9), best.capacity, best.sigma]
    columns = ["alpha", "alpha_low", "alpha_high", "capacity", "sigma"]
    assert ours == pytest.approx(printed.loc["Minter", columns].tolist(), rel=0.03)


@pytest.mark.parametrize("name", ["Big Beef", "Minter"])
def test_our_series_come_with_other_lengths_than_are_printed(stream, printed, name):
    rows, row = stream(name), printed.loc[name]
    assert rows["length_km"].round().iloc[0] != row["length_km"]
    assert fitted(rows).best().capacity == pytest.approx(row["capacity"], rel=0.005)
    assert fitted(rows, row["length_km"]).best().capacity != pytest.approx(
        row["capacity"], rel=0.03
    )


def test_binghams_printed_fit_could_be_of_ten_years(stream, printed):
    rows, row = stream("Bingham"), printed.loc["Bingham"]

    def agrees(years, length_km=None):
        model = fitted(years, length_km)
        ours = [model.best().capacity, model.best().sigma, model.interval(0.9)[0]]
        return np.allclose(ours, row[["capacity", "sigma", "alpha_low"]], rtol=0.01)

    assert (len(rows), row["n"]) == (14, 10)
    assert agrees(rows, row["length_km"])
    assert agrees(rows[~rows["brood_year"].isin([1981, 1983, 1992, 1993])])


def test_flynns_printed_sigma_is_the_maximum_likelihood_estimate(stream, printed):
    (lower, upper), row = fitted(stream("Flynn")).modes(), printed.loc["Flynn"]
    assert [lower.alpha, lower.capacity] == pytest.approx([row["alpha"], row["capacity"]], rel=0.01)
    assert round(upper.sigma, 2) == row["sigma"] != round(lower.sigma, 2)


def test_three_printed_correlations_do_not_follow_from_the_printed_table(printed):
    table = printed.dropna(subset="length_km").drop("Minter")
    pairs = [("n_star", "length_km"), ("capacity", "length_km"), ("alpha", "capacity")]
    own = [table[x].corr(table[y]) for x, y in pairs]
    quoted = [printed.at[f"r_{x}_{y}", "value"] for x, y in pairs]
    assert len(table) == 13
    assert own == pytest.approx([0.70, 0.73, -0.17], abs=0.006)
    assert np.abs(np.subtract(own, quoted)).min() > 0.1

    every = printed.dropna(subset="length_km")[["n_star", "capacity", "alpha", "length_km"]]
    for streams in [every, *(every.drop(name) for name in every.index)]:
        for first, second in product([streams, np.log(streams), streams.rank()], repeat=2):
            other = [first[x].corr(second[y]) for x, y in pairs]
            assert np.isclose(other, quoted, atol=0.015).sum() <= 1


def test_the_example_misquotes_black_creeks_productivity(printed):
    quoted, tabled = printed.at["example_alpha", "value"], printed.at["Black", "alpha"]
    survival = printed.at["example_critical_survival", "value"]
    assert round(100 / (tabled * 0.45), 1) == survival != round(100 / (quoted * 0.45), 1)


def test_the_fry_counts_give_the_printed_lines_and_common_slope(real_table, printed):
    counted = fry.usable_counts(real_table("coho_fry"))[0]
    lines = fry.lines_by_stream(counted).set_index("stream")
    assert len(lines) == 6
    np.testing.assert_allclose(lines, printed.loc[lines.index, lines.columns], atol=0.5)
    digitised = fry.usable_counts(real_table("coho_fry_digitised"))[0]
    slope, error = fry.common_slope(fry.first_by_stream(counts=counted, figure=digitised))
    assert (round(slope), round(error)) == (413, 23)
    # The points read off the figure do not make the agreement.
    assert fry.common_slope(counted)[0] == pytest.approx(413, rel=0.005)
