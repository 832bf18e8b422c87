"""The readings of Korman & Tompkins' program, and the causes that the scorecard gives."""

from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from projects import ROOT
from regional_truth import simulated_region

from salmonref.studies.coho_regional import as_run, as_run_exhibits, assessment, fit_tables, modes
from salmonref.studies.coho_regional.model import (
    CHOSEN,
    CURVES,
    HYPER,
    Priors,
    clamped_logistic_hockey_stick,
)
from salmonref.studies.coho_regional.series import usable_series
from salmonref.workflow.audit.scorecard import tolerance

EIGHT = ["Big Qualicum", "Bingham", "Deer", "Flynn", "Hooknose", "Hunt's", "Needle Branch", "Nile"]
FEWER_YEARS = ["Big Beef", "Black", "Carnation", "Deschutes", "Skykomish", "Snow"]
TABLES = {"alpha": 3, "beta": 3, "sigma": 3, "sdr": 4, "mar": 4}
PRINTED = (
    pd.read_csv(ROOT / "raw_data/published/coho_regional.csv", dtype=str)
    .set_index(["exhibit", "row", "column"])["published"]
    .to_dict()
)


def released_tolerance(printed):
    return max(0.03 * abs(float(printed)), 10.0 ** Decimal(printed).as_tuple().exponent) + 1e-12


def misses(fits, streams, allowed=tolerance):
    rows = fits.streams.merge(assessment.residual_spread(fits.residuals))
    return [
        (row["stream"], row["model"], name)
        for row in rows[rows["stream"].isin(streams)].to_dict("records")
        for name, table in TABLES.items()
        if (printed := PRINTED[f"table_{table}", row["stream"], f"{row['model']}_{name}"])
        and abs(row[name] - float(printed)) > allowed(printed)
    ]


@pytest.fixture(scope="module")
def priors(config):
    return Priors(**config["coho_regional"]["priors"])


@pytest.fixture(scope="module")
def series(real_table, config):
    return usable_series(real_table("coho_spawner_smolt"), config["coho_regional"]["series"])[0]


@pytest.fixture(scope="module")
def printed_regions(real_table):
    return real_table("coho_printed_regional_fits").set_index("model").to_dict("index")


@pytest.fixture(scope="module")
def held(series, priors, printed_regions):
    return as_run.most_likely(series, as_run.priors_as_run(priors), True, printed_regions)


def test_held_at_print_only_the_streams_with_fewer_years_differ(held, series, real_table):
    assert held.streams["stream"].isin(EIGHT).sum() * len(TABLES) == 120
    assert misses(held, EIGHT, released_tolerance) == misses(held, [*EIGHT, "Minter"]) == []
    years = series.groupby("stream").size()
    fewer = [name for name, n in years.items() if n < int(PRINTED["table_1", name, "n"])]
    assert fewer == sorted({stream for stream, *_ in misses(held, years.index)}) == FEWER_YEARS

    found = as_run_exhibits.agreement(*held[1:], real_table("coho_printed_stream_fits"))
    assert (~found[list(TABLES)]).to_numpy().sum() == len(misses(held, years.index))
    assert sorted(set(found[~found["unchanged"]].index.get_level_values("stream"))) == FEWER_YEARS


def test_the_clamp_explains_big_qualicum_and_moves_no_other_stream(series, priors, printed_regions):
    exact = as_run.most_likely(series, priors, False, printed_regions)
    assert misses(exact, EIGHT) == [("Big Qualicum", CHOSEN, name) for name in TABLES]


def test_table_5_holds_correlations_from_the_hessian(held):
    for row in held.streams[held.streams["stream"].isin(EIGHT)].itertuples():
        printed = float(PRINTED["table_5", row.stream, f"{row.model}_r"])
        # The curvature still lacks the missing streams, so this is looser than the scorecard.
        assert row.correlation == pytest.approx(printed, abs=0.03)


def test_the_documents_17_streams_give_its_regional_values(real_table, priors):
    streams = real_table("coho_printed_stream_fits")
    regional = pd.DataFrame(
        (model, name, value)
        for model, rows in streams.groupby("model")
        for name, value in modes.regional_given(rows, as_run.priors_as_run(priors)).items()
    ).set_axis(["model", "parameter", "mode"], axis=1)
    table = fit_tables.table_3(streams, regional).data.set_index("stream").stack().dropna()
    for (row, column), value in table[["Regional μ", "Regional CV", "Mean", "Median"]].items():
        printed = PRINTED["table_3", row, column]
        assert abs(value - float(printed)) <= tolerance(printed), (row, column)

    fits = streams[streams["model"] == CHOSEN]
    broods = fits.loc[fits.index.repeat(fits["n"])].assign(pearson=1, residual=1, log_fitted=1)
    assert len(broods) == int(PRINTED["table_1", "Total", "n"])
    count = assessment.criteria(broods, np.zeros(1))["parameters"]
    assert count == int(PRINTED["table_6", "parameters", CHOSEN])


def test_the_printed_log_likelihoods_hold_one_unexplained_constant(real_table):
    for model, rows in real_table("coho_printed_stream_fits").groupby("model"):
        explained = rows["n"] @ (np.log(rows["sigma"]) + 0.5)
        excess = -float(PRINTED["table_6", "log_likelihood", model]) - explained
        assert excess == pytest.approx(734, abs=2)


def test_the_registered_copies_of_print_are_the_scorecards(real_table, printed_regions):
    for row in real_table("coho_printed_stream_fits").to_dict("records"):
        stream, model = row["stream"], row["model"]
        assert row["n"] == int(PRINTED["table_1", stream, "n"])
        assert row["correlation"] == float(PRINTED["table_5", stream, f"{model}_r"])
        for name, table in TABLES.items():
            assert row[name] == float(PRINTED[f"table_{table}", stream, f"{model}_{name}"])
    for model, regional in printed_regions.items():
        for name in HYPER:
            row = "Regional μ" if name.startswith("mu") else "Regional CV"
            assert regional[name] == float(PRINTED["table_3", row, f"{model}_{name[3:]}"])


def test_the_clamped_curve_is_eq_3_with_admbs_exponential():
    def mfexp(x):
        return np.where(x <= 60, np.exp(np.minimum(x, 60)), np.exp(60) * (2 * x - 119) / (x - 59))

    spawners, alpha, beta = np.geomspace(1, 2000, 60), 104, 2319
    edge = 1 + np.exp(-1)
    delta = beta / alpha / (edge * (1 + np.log(edge)))
    inside = spawners / delta - np.log((1 + mfexp(spawners / delta - 1)) / edge)
    smolts = clamped_logistic_hockey_stick(spawners, alpha, beta)
    np.testing.assert_allclose(smolts, alpha * delta * edge * inside)
    assert smolts[-1] > 2 * beta


@pytest.mark.parametrize("model", CURVES)
def test_with_many_years_the_hessians_correlation_is_the_least_squares_one(model, priors):
    rng = np.random.default_rng(1)
    series = simulated_region(rng, 4, 3000)[0]
    series["smolts"] = CURVES[model](series["spawners"], 60, 1200) * rng.lognormal(0, 0.05, 12_000)
    wide = dict(zip(HYPER, [60, 2, 1200, 2], strict=True))
    fits = modes.hierarchical(model, series, priors, held=wide)[1]
    found = modes.hessian_correlations(modes.Joint(model, series, priors), wide, fits)
    spawners = series["spawners"][:3000]
    nudged = [CURVES[model](spawners, *at) for at in ((60.006, 1200), (60, 1200.12))]
    slopes = np.log(np.array(nudged) / CURVES[model](spawners, 60, 1200).to_numpy())
    covariance = np.linalg.inv(slopes @ slopes.T)
    assert found[0] == pytest.approx(
        covariance[0, 1] / np.sqrt(np.diag(covariance).prod()), abs=0.02
    )
