"""The rapid status rule, against an agency's worked examples and against series made to order."""

import numpy as np
import pandas as pd
import pytest
from peers import peer_file

from salmonref.assessment.status.rule import Trends, rapid_status


def by_year(counts, step=1):
    return pd.Series(counts, 1980 + step * np.arange(len(counts)), float)


def test_all_173_published_statuses():
    series, settings, published = (
        pd.read_csv(peer_file(f"status_{name}.csv"), index_col="CU_ID")
        for name in ("series", "settings", "results")
    )
    compared = []
    for unit, own in settings.iterrows():
        theirs, counts = (table.loc[unit].set_index("Year") for table in (published, series))
        counts = counts.reindex(counts.index.union(theirs.index))
        ours = rapid_status(
            counts["SpnForAbd_Wild"],
            own["Avg_Gen"],
            *own[["RelAbd_LBM", "RelAbd_UBM"]] if own["AbdMetric"] else (),
            absolute=own["AbsAbdMetric"],
            trends=Trends(
                *own[["AvgSmooth", "TrendSmooth", "TrendExtraYears", "LongTrendMinYears"]]
            ),
            trend_spawners=counts["SpnForTrend_Wild"],
        )
        compared.append(theirs.join(ours.set_index("year")))
    both = pd.concat(compared)
    assert len(both) == 173
    assert [*both["status"]] == [*both["RapidStatus"].str.lower().replace("dd", "data_deficient")]
    known = both.dropna(subset="GenAvgSpnForAbd")
    assert [*known["generation_mean"]] == pytest.approx([*known["GenAvgSpnForAbd"]])
    # Their code replaces this unit's zeros with random numbers, so its long-term mean differs.
    plain = both[both["Stock"] != "CU4_Sockeye"]
    assert [*plain["long_term_pct"]] == pytest.approx([*plain["LongTrend"]], nan_ok=True)


@pytest.mark.parametrize(
    ("level", "benchmarks", "absolute", "status", "words"),
    [
        (1499, (100, 200), True, "red", "1,500"),
        (1499, (100, 200), False, "green", "upper benchmark"),
        (1501, (100, 200), True, "amber", "10,000"),
        (19_999, (20_000, 50_000), True, "red", "below the lower"),
        (20_001, (20_000, 50_000), True, "amber", "between"),
        (54_999, (20_000, 50_000), True, "amber", "between"),
        (55_001, (20_000, 50_000), True, "green", "upper benchmark"),
        (9999, (), True, "amber", "10,000"),
        (10_001, (), True, "amber", "between 79%"),
    ],
)
def test_a_steady_stock_on_each_side_of_each_threshold(level, benchmarks, absolute, status, words):
    last = rapid_status(by_year([level] * 20), 4, *benchmarks, absolute=absolute).iloc[-1]
    assert last["status"] == status and words in last["reason"]


@pytest.mark.parametrize(
    ("counts", "status", "words"),
    [
        # After 16 years at one level, a last generation at k times it is k^0.8 of the mean.
        ([1] * 16 + [0.78**1.25] * 4, "red", "under 79%"),
        ([1] * 16 + [0.79**1.25] * 4, "amber", "between"),
        ([1] * 16 + [2.32**1.25] * 4, "amber", "between"),
        ([1] * 16 + [2.33**1.25] * 4, "green", "233%"),
        ([0.01] * 20 + [*np.geomspace(1, 0.29, 12)], "red", "fell"),
        ([0.01] * 20 + [*np.geomspace(1, 0.31, 12)], "green", "233%"),
        ([1] * 14, "data_deficient", "long-term mean"),
        ([1] * 20 + [np.nan, 1], "data_deficient", "no count"),
        ([1] * 20 + [np.nan] * 5 + [1] * 4, "data_deficient", "three-generation"),
    ],
)
def test_without_benchmarks_the_trends_decide(counts, status, words):
    last = rapid_status(1e6 * by_year(counts).dropna(), 4).iloc[-1]
    assert last["status"] == status and words in last["reason"]


def test_the_change_is_that_of_a_line_through_the_years_that_were_counted():
    counts = by_year(np.random.default_rng(1).lognormal(9, 1, 30)).drop([2000, 2003])
    last = np.log(counts.loc[1998:])
    slope = np.polyfit(last.index, last, 1)[0]
    assert rapid_status(counts, 4)["change_pct"].iloc[-1] == pytest.approx(
        100 * np.expm1(11 * slope)
    )


def test_a_later_count_never_changes_an_earlier_year():
    counts = by_year(np.random.default_rng(2).lognormal(9, 1, 40))
    counts[[1985, 2015]] = 0, 3
    pd.testing.assert_frame_equal(rapid_status(counts[:30], 5), rapid_status(counts, 5)[:30])


def test_a_year_without_spawners_is_red_and_not_a_gap():
    assert rapid_status(by_year([5e4] * 20 + [0]), 4, 100, 200)["status"].iloc[-1] == "red"


def test_a_line_of_pinks_is_judged_on_each_return_and_females_stand_for_all_adults():
    pinks = rapid_status(by_year([5e4, 1e4, 3e4], step=2), 2, 2e4, 4e4, step=2)
    assert [*pinks["year"]] == [1980, 1982, 1984] and [*pinks["status"]] == [
        "green",
        "red",
        "amber",
    ]
    assert rapid_status(by_year([6000] * 4), 4, 10, 20, female_share=0.5)["status"][3] == "green"
