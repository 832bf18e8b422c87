from dataclasses import replace

import arviz
import emcee
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from regional_truth import simulated_region
from scipy import stats
from scipy.optimize import approx_fprime
from scipy.special import softmax

from salmonref.core import mcmc
from salmonref.core.errors import SalmonrefError
from salmonref.studies.coho_regional import assessment, hindcast, modes, quadrature, region_figures
from salmonref.studies.coho_regional.model import (
    CHOSEN,
    CURVES,
    HYPER,
    Priors,
    is_vague,
    log_smolts,
)
from salmonref.studies.coho_regional.posterior import Region, new_streams
from salmonref.studies.coho_regional.series import updated_series, usable_series, with_washington
from salmonref.workflow.exhibits.style import render
from salmonref.workflow.steps import formats

BRIEF = mcmc.Sampling(2, 32, 40, 2000, 1.05, 300)


@pytest.fixture(scope="module")
def priors(config):
    return Priors(**config["coho_regional"]["priors"])


@given(
    st.sampled_from(list(CURVES)), st.floats(25, 300), st.floats(200, 4000), st.floats(0.05, 0.2)
)
def test_curves_and_maximum_yield_agree_with_brute_force(model, alpha, beta, survival):
    spawners = np.geomspace(1e-6, 1e4, 40_000) * beta / alpha
    smolts = CURVES[model](spawners, alpha, beta)
    assert (smolts[0] / spawners[0], smolts.max()) == pytest.approx((alpha, beta), rel=1e-3)
    at = (survival * smolts - spawners).argmax()
    found = assessment.maximum_yield(model, np.array(alpha), np.array(beta), survival)
    assert found == pytest.approx(
        (1 - spawners[at] / (survival * smolts[at]), spawners[at]), rel=2e-3
    )
    assert np.isnan(
        assessment.maximum_yield(model, np.array(alpha), np.array(beta), 0.9 / alpha)
    ).all()


@pytest.mark.parametrize("model", CURVES)
def test_the_joint_gradient_is_that_of_its_value(model, priors):
    rng = np.random.default_rng(0)
    joint = modes.Joint(model, simulated_region(rng, 3, 8)[0], priors)
    at = np.log([60, 0.4, 1200, 0.6, *[60] * 3, *[1200] * 3]) + rng.normal(0, 0.2, 10)
    np.testing.assert_allclose(joint(at)[1], approx_fprime(at, lambda x: joint(x)[0]), atol=1e-3)


def test_the_real_series_give_table_3s_regional_means_and_its_best_curve(
    real_table, config, priors
):
    series = usable_series(real_table("coho_spawner_smolt"), config["coho_regional"]["series"])[0]
    aicc = {}
    for model, printed in zip(CURVES, [(86, 1397), (58, 1154), (43, 1357)], strict=True):
        mode, streams = modes.hierarchical(model, series, priors)
        assert (mode["mu_alpha"], mode["mu_beta"]) == pytest.approx(printed, rel=0.15)
        aicc[model] = assessment.criteria(
            assessment.residuals(model, series, streams), np.zeros(1)
        )["aicc"]
    assert min(aicc, key=aicc.get) == CHOSEN


def test_the_collapsed_posterior_is_the_full_one_sampled_plainly(priors):
    # Three streams say little about a CV, and its vague prior would leave a funnel to sample.
    priors, rng = replace(priors, cv_shape=3, cv_scale=0.6), np.random.default_rng(3)
    series = simulated_region(rng, 3, 12)[0]
    spawners, seen = (
        series["spawners"].to_numpy().reshape(3, -1),
        np.log(series["smolts"]).to_numpy().reshape(3, -1),
    )

    def full(x):
        a, b, log_sigma = x[:, 4:7], x[:, 7:10], x[:, 10:]
        z = (seen - log_smolts(CHOSEN, spawners, a[..., None], b[..., None])) / np.exp(log_sigma)[
            ..., None
        ]
        total = (-(z**2).sum(axis=2) / 2 - 11 * log_sigma - (a - np.log(80)) ** 2 / 200).sum(axis=1)
        for values, mu, cv, centre in (
            (a, x[:, :1], x[:, 1:2], 80),
            (b, x[:, 2:3], x[:, 3:4], 1500),
        ):
            total += (-(((values - mu) / np.exp(cv)) ** 2) / 2 - cv).sum(axis=1)
            variance = np.exp(2 * cv)
            hyper = (
                mu
                - (np.exp(mu) - centre) ** 2 / (2 * (10 * centre) ** 2)
                - 3 * np.log(variance)
                - 0.6 / variance
            )
            total += hyper[:, 0]
        return np.where((b < np.log(5000)).all(axis=1), total, -np.inf)

    start = np.log([60, 0.5, 1200, 0.5, *[60] * 3, *[1200] * 3, *[0.4] * 3])
    plain = mcmc.sample(
        full,
        lambda own, n: start + own.normal(0, 0.1, (n, 13)),
        list("abcdefghijklm"),
        mcmc.Sampling(2, 64, 3000, 9000, 1.05, 800),
        rng,
        label="full",
    )
    region = Region(CHOSEN, series, priors)
    collapsed = region.sample(mcmc.Sampling(2, 32, 400, 4000, 1.02, 1500), rng)
    streams = region.draw_streams(collapsed, rng)
    ours = np.concatenate(
        [collapsed.draws, *(np.log(streams[k]) for k in ("alpha", "beta", "sigma"))], axis=-1
    )
    theirs, ours = (
        np.quantile(draws, [0.25, 0.5, 0.75], axis=(0, 1)) for draws in (plain.draws, ours)
    )
    assert (np.abs(ours - theirs) < 0.15 * (theirs[2] - theirs[0])).all()


@pytest.mark.parametrize("model", CURVES)
def test_a_much_finer_grid_gives_the_same_posterior(model, priors, monkeypatch):
    rng = np.random.default_rng(2)
    series = simulated_region(rng, 8, 12)[0]
    points = np.log([60, 0.5, 1000, 0.5]) + rng.normal(0, 0.3, (600, 4))
    coarse = softmax(Region(model, series, priors).log_density(points))
    monkeypatch.setattr(quadrature, "EVEN_CELLS", 100)
    monkeypatch.setattr(quadrature, "FOCUSED_CELLS", 120)
    fine = softmax(Region(model, series, priors).log_density(points))
    spread = np.sqrt(np.diag(np.cov(points.T, aweights=fine)))
    assert (np.abs((coarse - fine) @ points) < 0.02 * spread).all()


def test_drawn_errors_keep_within_a_narrow_prior(priors):
    rng = np.random.default_rng(0)
    series = simulated_region(rng, 1, 12)[0]
    narrow = replace(priors, sigma_range=[0.3, 0.4])
    grid = quadrature.StreamGrid(CHOSEN, *series[["spawners", "smolts"]].to_numpy().T, narrow)
    sigma = grid.draw(np.log([[60, 0.5, 1000, 0.5]] * 1100), rng)[2]
    assert (len(sigma), sigma.min(), sigma.max()) == pytest.approx((1100, 0.3, 0.4), abs=0.002)


def test_the_declining_share_is_that_of_drawn_streams():
    alpha = np.random.default_rng(0).lognormal(np.log(60), 0.5, 100_000)
    rates = assessment.maximum_yield(CHOSEN, alpha, np.array(1000), 0.025)[0]
    share = assessment.declining_share(np.array(60), np.array(0.5), 0.025)
    assert share == pytest.approx(np.isnan(rates).mean(), abs=0.005)


def test_streams_that_never_had_few_spawners_give_finite_draws_and_a_warning(priors):
    rng = np.random.default_rng(0)
    informative = simulated_region(rng, 12, 12)[0]
    full = informative.head(36).assign(spawners=500.0, smolts=rng.lognormal(7, 0.3, 36))
    for series, vague in ((informative, False), (full, True)):
        region = Region(CHOSEN, series, priors)
        sampled = region.sample(BRIEF, rng)
        assert is_vague(*np.exp(np.quantile(sampled["mu_alpha"], [0.25, 0.75]))) == vague
    # The far tail of the CV's prior, which so few streams do not rule out.
    sampled.draws[..., 1] = 8
    assert all(np.isfinite(draws).all() for draws in region.draw_streams(sampled, rng).values())
    assert np.isfinite(np.log(new_streams(sampled, 100, rng))).all(axis=None)


def test_intervals_cover_simulated_truth(priors):
    regional, local = [], []
    for seed in range(30):
        rng = np.random.default_rng(seed)
        series, truth, alphas = simulated_region(rng, 10, 12)
        region = Region(CHOSEN, series, priors)
        sampled = region.sample(BRIEF, rng)
        regional.append((np.exp(sampled.draws) < truth).mean(axis=(0, 1)))
        local.append((region.draw_streams(sampled, rng)["alpha"] < alphas).mean(axis=(0, 1)))
    for ranks in (regional, local):
        assert 0.82 < (np.abs(np.array(ranks) - 0.5) < 0.45).mean() < 0.98


@pytest.mark.parametrize(
    "move", [emcee.moves.DEMove(), mcmc.curvature_move(np.ones(4) / 3, 2 * np.eye(4))]
)
def test_the_sampler_is_seeded_unbiased_and_saves_what_arviz_reads(move, tmp_path):
    def sample(sampling):
        return mcmc.sample(
            lambda x: -(x**2).sum(axis=1) / 2,
            lambda rng, n: rng.normal(0, 3, (n, 4)),
            HYPER,
            sampling,
            np.random.default_rng(5),
            label="A normal",
            moves=move,
        )

    sampled = sample(mcmc.Sampling(4, 32, 100, 5000, 1.01, 2000))
    assert max(stats.kstest(sampled[name], "norm").statistic for name in HYPER) < 0.03
    formats.write(tmp_path / "draws.nc", mcmc.as_dataset({"x": sampled.draws[..., 0]}), "simulated")
    saved = arviz.from_netcdf(tmp_path / "draws.nc")
    assert arviz.ess(saved)["x"] >= 0.99 * sampled.ess[0]
    assert arviz.rhat(saved)["x"] <= 1.01
    np.testing.assert_array_equal(sample(BRIEF).draws, sample(BRIEF).draws)
    with pytest.raises(SalmonrefError, match="A normal did not converge"):
        sample(mcmc.Sampling(2, 16, 10, 20, 1.01, 2000))


def test_a_full_region_without_noise_returns_its_capacity():
    history = pd.DataFrame(
        {"escapement": [1e7] * 4, "marine_survival": 0.1, "exploitation_rate": 0.25}
    )
    totals = hindcast.replay(
        history, np.full((2, 5), 60.0), np.full((2, 5), 1000.0), 20, 0, np.random.default_rng(0)
    )
    np.testing.assert_allclose(totals[-1], 1000 * 20 * 0.1 * 0.75)


def test_later_years_keep_a_streams_own_length():
    counts = pd.DataFrame(
        {"stream": "A", "brood_year": [1990], "female_spawners": 5, "smolts": 9, "length_km": 16}
    )
    later = pd.DataFrame(
        {
            "stream": list("AAB"),
            "brood_year": [1990, 1991, 1990],
            "spawners": 8,
            "smolts": 7,
            "length_km": 25,
        }
    )
    assert with_washington(counts, later, 0.5).to_numpy().tolist()[1:] == [
        ["A", 1991, 4, 7, 16],
        ["B", 1990, 4, 7, 25],
    ]


def counts_of(streams, years):
    rows = [(stream, year, 50.0, 900.0, 2.0) for stream in streams for year in years]
    return pd.DataFrame(
        rows, columns=["stream", "brood_year", "female_spawners", "smolts", "length_km"]
    )


def test_added_years_pass_the_documents_window_but_not_a_users_own():
    document = counts_of("ABC", range(1980, 1990))
    added = [counts_of("A", [2020]), counts_of("D", range(2000, 2020))]
    windows = {"A": [1980, 1985], "D": [2000, 2009]}
    settings = {"female_share": 0.5, "min_years": 5, "brood_years": windows}
    series = updated_series(pd.concat([document, *added], ignore_index=True), document, settings)[0]
    years = series.groupby("stream")["brood_year"].agg(list)
    assert (years["A"], years["D"]) == ([*range(1980, 1986), 2020], [*range(2000, 2010)])


@pytest.mark.parametrize(("own", "fitted"), [("XY", "ABCXY"), ("XYZ", "XYZ")])
def test_too_few_streams_for_a_region_join_the_documents(own, fitted):
    settings = {"female_share": 0.5, "min_years": 5, "brood_years": {}}
    tables = (counts_of(streams, range(1980, 1990)) for streams in (own, "ABC"))
    series, notices = updated_series(*tables, settings)
    assert ("".join(series["stream"].unique()), len(notices)) == (fitted, own != fitted)


def test_an_atlas_completes_the_map(real_table):
    atlas = pd.DataFrame(
        {
            "region": "Thompson",
            "reach": "1",
            "longitude": [-120, -121],
            "latitude": [50, 51],
            "access": "accessible",
        }
    )
    plot = region_figures.figure_14(atlas, real_table("coho_habitat"))
    assert len(plot.figure.axes[0].collections[0].get_segments()) == 1
    assert render(plot.figure, "observed")["png"].startswith(b"\x89PNG")
