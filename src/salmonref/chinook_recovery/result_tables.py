"""The tables of simulated performance, and the numbers that the chapter quotes from them."""

from typing import Any

import numpy as np
import pandas as pd

from salmonref.chinook_recovery.indicators import INDICATORS, STATUS_QUO
from salmonref.chinook_recovery.labels import LABELS
from salmonref.chinook_recovery.production import Production
from salmonref.exhibits.kinds import Cells, Number, Table

# The scorecard allows for Monte Carlo error at the document's own number of trials.
DOCUMENT_TRIALS = 600
RATES = {"harvest_rate": "r", "brood_take_rate": "s"}
RANKS = [f"{name}_rank" for name in INDICATORS]


def _errors(rows: pd.DataFrame, names: Any) -> pd.DataFrame:
    scale = np.sqrt(rows["trials"] / DOCUMENT_TRIALS)
    return pd.DataFrame({name: rows[f"{name}_se"] * scale for name in names})


def table_4(results: pd.DataFrame, parameters: dict[str, float]) -> Table:
    rows, p = results[results["strategy"] == STATUS_QUO], Production.from_dict(parameters)
    means = {f"survival_{kind}": f"Mean, {kind}" for kind in ("hatchery", "natural", "total")}
    data = rows[["regime", "phi", *means]].assign(
        hatchery=p.rr.a / p.rr.b / rows["phi"], natural=p.sr.a / p.sr.b / rows["phi"]
    )
    low = {kind: f"At low density, {kind}" for kind in ("hatchery", "natural")}
    return Table(
        data,
        "Marine survival, in recruits per young fish, under each regime: at low density, and as "
        "the mean over the later years of the status quo.",
        key=["regime"],
        headings={"regime": "Regime", "phi": "φ", **low, **means},
        formats=dict.fromkeys(low | means, ".4f") | {"phi": "g"},
        cells=[Cells(columns=["phi"], role="restated")],
        errors=_errors(rows, means),
    )


def _performance(results: pd.DataFrame, regime: str, targets: dict[str, float]) -> Table:
    rows = results[results["regime"] == regime]
    values = rows[["strategy", *RATES, *INDICATORS]].assign(kind="value")
    ranked = (
        rows[["strategy", *RANKS]].set_axis(["strategy", *INDICATORS], axis=1).assign(kind="rank")
    )
    goal = pd.DataFrame([{"strategy": "Target", "kind": "value", **targets}], index=[-1])
    data = pd.concat([values, ranked, goal]).sort_index(kind="stable")
    errors = _errors(rows, INDICATORS).reindex(data.index).fillna(0).reset_index(drop=True)
    data = data.reset_index(drop=True)
    errors[data["kind"] == "rank"] = 0
    data["label"] = data["strategy"].where(data["kind"] == "value", "↳ rank")
    return Table(
        data,
        f"Performance and rank of each strategy under {regime} marine survival "
        f"(φ = {rows['phi'].iloc[0]:g}), at harvest rate r and brood-take rate s.",
        notes=[
            "Rank 1 is best. Spawners and harvests are in fish. C is in dollars, and is ranked "
            "before it is rounded."
        ],
        row_names=list(
            data["strategy"].where(data["kind"] == "value", data["strategy"] + ", rank")
        ),
        key=["strategy", "kind"],
        headings={
            "label": "Strategy",
            **RATES,
            **{name: LABELS[name].symbol for name in INDICATORS},
        },
        formats={name: LABELS[name].format for name in INDICATORS} | dict.fromkeys(RATES, ".2f"),
        cells=[
            Cells(rows=[f"{name} / rank" for name in rows["strategy"]], format="d"),
            Cells(rows=["Target / value"], role="restated"),
            Cells(columns=list(RATES), role="restated"),
        ],
        errors=errors,
    )


def table_6(results: pd.DataFrame, targets: dict[str, float]) -> Table:
    return _performance(results, "poor", targets)


def table_7(results: pd.DataFrame, targets: dict[str, float]) -> Table:
    return _performance(results, "intermediate", targets)


def table_8(results: pd.DataFrame, targets: dict[str, float]) -> Table:
    return _performance(results, "good", targets)


def _ranks_by_survival(hatchery: pd.DataFrame, name: str) -> Table:
    data = pd.DataFrame({"strategy": hatchery["strategy"].unique()})
    headings, changed = {"strategy": "Strategy"}, []
    for regime in ("poor", "intermediate"):
        runs = hatchery[hatchery["regime"] == regime]
        fitted = runs.loc[runs["psi"] == 1, f"{name}_rank"].to_numpy()
        for psi, rows in runs.groupby("psi"):
            column = f"{regime}_{psi:g}"
            data[column] = rows[f"{name}_rank"].to_numpy()
            changed.append(Cells([*data["strategy"][data[column] != fitted]], [column], bold=True))
            headings[column] = f"{regime.capitalize()}, ratio {rows['survival_ratio'].iloc[0]:.2f}"
    return Table(
        data,
        f"Ranks by {LABELS[name].symbol} as the ratio of hatchery to natural marine survival "
        "changes, under poor and intermediate regimes.",
        notes=["Rank 1 is best. Bold marks a rank that differs from that at the fitted ratio."],
        key=["strategy"],
        headings=headings,
        cells=changed,
    )


def table_9(hatchery: pd.DataFrame) -> Table:
    return _ranks_by_survival(hatchery, "pr_low")


def table_10(hatchery: pd.DataFrame) -> Table:
    return _ranks_by_survival(hatchery, "pr_pers")


def table_11(hatchery: pd.DataFrame) -> Table:
    return _ranks_by_survival(hatchery, "h_oce")


def table_12(hatchery: pd.DataFrame) -> Table:
    return _ranks_by_survival(hatchery, "pr_hat")


def _sd_effects(spread: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for (curve, sigma), varied in spread[~spread["fitted"]].groupby(["curve", "sigma"]):
        base = spread[spread["fitted"] & (spread["curve"] == curve)].set_index(varied.index)
        change = (
            (varied["s_nat"] / base["s_nat"] - 1).groupby(varied["regime"], sort=False).median()
        )
        moves = (varied[RANKS] - base[RANKS]).abs().to_numpy()
        origin = "Hatchery" if curve == "rr" else "Natural"
        rows.append(
            {"origin": origin, "sigma": sigma, **(100 * change)}
            | {"ranks_moved": 100 * (moves > 1).mean(), "largest_move": moves.max()}
        )
    return pd.DataFrame(rows)


def table_recruitment_sd(spread: pd.DataFrame) -> Table:
    regimes = {regime: f"S_{{nat}}, {regime} (% change)" for regime in spread["regime"]}
    return Table(
        _sd_effects(spread),
        "The effect of other standard deviations of marine recruitment, against the fitted ones: "
        "the median change in spawners across strategies, and the movement of all ranks.",
        key=["origin", "sigma"],
        headings={"origin": "Fish", "sigma": "σ", **regimes}
        | {"ranks_moved": "Ranks moving two places or more (%)", "largest_move": "Largest move"},
        formats=dict.fromkeys(regimes, "+.0f") | {"sigma": ".2f", "ranks_moved": ".0f"},
    )


def table_year_count(readings: pd.DataFrame) -> Table:
    rows = readings[readings["regime"] == "poor"]
    data = pd.DataFrame({"strategy": rows["strategy"].unique()})
    headings, formats = {"strategy": "Strategy"}, {}
    for name in ("p_rec", "s_nat", "h_oce"):
        for counted, reading in rows.groupby("count_starting_years"):
            column = f"{name}_{'counted' if counted else 'uncounted'}"
            data[column], formats[column] = reading[name].to_numpy(), LABELS[name].format
            headings[column] = (
                f"{LABELS[name].symbol}, from first {'observed' if counted else 'simulated'} year"
            )
    return Table(
        data,
        "Results under poor marine survival for both readings of which year is the first.",
        key=["strategy"],
        headings=headings,
        formats=formats,
    )


def numbers(results: pd.DataFrame, targets: dict[str, float]) -> dict[str, Number]:
    found = {}
    for regime, rows in results.groupby("regime"):
        where = f"under {regime} marine survival"
        found[f"{regime}_best_recovery"] = Number(rows["p_rec"].max(), f"Highest P_{{rec}} {where}")
        found[f"{regime}_worst_recovery"] = Number(rows["p_rec"].min(), f"Lowest P_{{rec}} {where}")
        recovering = (rows["p_rec"] >= targets["p_rec"]).sum()
        found[f"{regime}_recovering"] = Number(
            recovering, f"Strategies that meet the target for recovery {where}"
        )
        for name in ("s_nat", "h_oce"):
            best, symbol = rows.loc[rows[name].idxmax()], LABELS[name].symbol
            found[f"{regime}_best_{name}"] = Number(best[name], f"Highest {symbol} {where}")
            found[f"{regime}_best_{name}_rate"] = Number(
                best["harvest_rate"], f"Harvest rate with the highest {symbol} {where}"
            )
        for row, error in zip(
            rows.itertuples(), _errors(rows, ["hatchery_full"]).to_numpy(), strict=True
        ):
            label = f"Share of years with a full hatchery: {row.strategy}, {where}"
            found[f"hatchery_full/{regime}/{row.strategy}"] = Number(
                row.hatchery_full, label, error[0]
            )
    return found


def numbers_sensitivity(
    hatchery: pd.DataFrame, spread: pd.DataFrame, surfaces: pd.DataFrame
) -> dict[str, Number]:
    found = {
        f"survival_ratio_{psi:g}": Number(
            ratio, f"Hatchery over natural survival at ψ = {psi:g}", uses=["hatchery"]
        )
        for psi, ratio in hatchery.groupby("psi")["survival_ratio"].first().items()
    }
    moved = _sd_effects(spread)["ranks_moved"].max()
    found["most_ranks_moved"] = Number(
        moved, "Most ranks (%) that another σ moves by two or more", uses=["spread"]
    )
    poor, middling = (surfaces[surfaces["regime"] == regime] for regime in ("poor", "intermediate"))
    unfished = poor.loc[poor["harvest_rate"] == 0, "p_rec"]
    for name, chance in {"lowest": unfished.min(), "highest": unfished.max()}.items():
        label = f"{name.capitalize()} P_{{rec}} with no ocean harvest, under poor survival"
        error = np.sqrt(chance * (1 - chance) / DOCUMENT_TRIALS)
        found[f"unfished_{name}_recovery"] = Number(chance, label, error, uses=["surfaces"])
    for regime, rows, name in (
        ("poor", poor, "h_fsc"),
        ("poor", poor, "h_oce"),
        ("intermediate", middling, "h_oce"),
    ):
        label = f"Highest {LABELS[name].symbol} on the surface, under {regime} survival"
        found[f"{regime}_peak_{name}"] = Number(rows[name].max(), label, uses=["surfaces"])
    return found
