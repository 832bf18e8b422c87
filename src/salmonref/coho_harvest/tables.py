"""The tables of the harvest study, and the numbers that its chapter quotes."""

from typing import Any

import numpy as np
import pandas as pd

from salmonref.exhibits.kinds import Cells, Number, Table

# The scorecard allows for Monte Carlo error at the document's own number of trials.
DOCUMENT_TRIALS = 1000
RULE = {
    "esc_min": "Floor (fish)",
    "esc_max": "Ceiling (fish)",
    "h_min": "Lowest rate",
    "h_max": "Highest rate",
}
SDS = {"forecast_sd": "σ_{κ}", "fishery_sd": "σ_{λ}", "exposure_sd": "σ_{η}"}
HEADINGS = {
    "escapement": "Spawners",
    "failure_pct": "Failure (%)",
    "extirpated_pct": "Lost (%)",
    "catch": "Catch",
    "catch_cv_pct": "CV of catch (%)",
    "harvest_pct": "Harvested (%)",
}
STAGE_WORDS = {
    "sd": "SD of log survival",
    "autocorrelation": "Lag-one correlation",
    "regional_weight": "Regional weight",
}
UNIT_WORDS = {
    "forecast_sd": "SD of the forecast, σ_{κ}",
    "fishery_sd": "SD of the mean harvest rate, σ_{λ}",
    "exposure_sd": "SD of each population's harvest rate, σ_{η}",
    "conservation_limit": "Conservation limit (spawners per km)",
}


def of(results: pd.DataFrame, experiment: str) -> pd.DataFrame:
    return results[results["experiment"] == experiment]


def table_1(
    fresh_estimates: dict[str, float],
    marine_estimates: dict[str, float],
    unit: dict[str, Any],
    fresh: dict[str, float],
    marine: dict[str, float],
) -> Table:
    rows = [
        (
            "marine_survival",
            "Mean marine survival",
            unit["marine_survival"],
            marine_estimates["survival"],
        )
    ]
    for stage, where, used, found in (
        ("fresh", "in fresh water", fresh, fresh_estimates),
        ("marine", "at sea", marine, marine_estimates),
    ):
        rows += [
            (f"{stage}_{name}", f"{words} {where}", used[name], found[name])
            for name, words in STAGE_WORDS.items()
        ]
    rows += [(name, words, unit[name], np.nan) for name, words in UNIT_WORDS.items()]
    data = pd.DataFrame(rows, columns=["parameter", "meaning", "used", "estimated"])
    return Table(
        data,
        "The document's parameters, which the simulation uses, beside our own estimates.",
        notes=[
            "The regional weight is the square root of the mean correlation between populations."
        ],
        status="partial" if np.isnan(marine_estimates["sd"]) else "built",
        key=["parameter"],
        headings={"meaning": "Parameter", "used": "Used", "estimated": "Estimated here"},
        formats={"used": "g", "estimated": ".2f"},
        cells=[
            Cells(uses=["marine_estimates"]),
            Cells(rows=[f"fresh_{name}" for name in STAGE_WORDS], uses=["fresh_estimates"]),
            Cells(rows=["marine_survival"], columns=["estimated"], format=".3f"),
            Cells(columns=["used"], uses=[], role="restated", evidence="published"),
        ],
    )


def _row_name(row: Any, given: dict[str, str]) -> str:
    ramp = f"rates {row.h_min:g}–{row.h_max:g} over {row.esc_min:,g}–{row.esc_max:,g} fish"
    errors = [f"{symbol} = {getattr(row, name):g}" for name, symbol in SDS.items() if name in given]
    return ", ".join([f"fixed rate {row.h_max:g}" if row.h_min == row.h_max else ramp, *errors])


def _performance(rows: pd.DataFrame, key: list[str], given: dict[str, str], caption: str) -> Table:
    note = (
        "Rows with one rate are fixed rates. Failure is the share of years below the conservation "
        "limit; lost populations are those extirpated by the end. Spawners and catch are mean fish "
        "a year."
    )
    return Table(
        rows[list(dict.fromkeys([*key, *given, *HEADINGS]))],
        caption,
        notes=[note],
        row_names=[_row_name(row, given) for row in rows.itertuples()],
        key=key,
        headings=given | HEADINGS,
        formats=dict.fromkeys(given, ",g") | dict.fromkeys(HEADINGS, ",.0f"),
        cells=[Cells(columns=list(given), role="restated")],
        errors=pd.DataFrame(
            {name: rows[f"{name}_sd"] / np.sqrt(DOCUMENT_TRIALS) for name in HEADINGS}
        ),
    )


def table_2(published: pd.DataFrame) -> Table:
    caption = "Fixed rates and abundance-based rules, from the published distribution."
    return _performance(of(published, "policies"), ["policy"], RULE, caption)


def table_3(published: pd.DataFrame) -> Table:
    rows = published[published["experiment"].str.startswith("errors")]
    caption = "Policies under other errors in the forecast (σ_{κ}), the mean harvest rate (σ_{λ}) "
    return _performance(
        rows, ["experiment", "policy"], RULE | SDS, caption + "and each population's (σ_{η})."
    )


def table_fitted(fitted: pd.DataFrame) -> Table:
    caption = "The same policies, with populations drawn from our own posterior."
    return _performance(of(fitted, "policies"), ["policy"], RULE, caption)


def _against_print(readings: pd.DataFrame, printed: pd.DataFrame) -> pd.DataFrame:
    table = printed[printed["exhibit"] == "table_2"].pivot(
        index="row", columns="column", values="published"
    )
    both = readings.join(table[list(HEADINGS)], on="policy", rsuffix="_printed")
    gaps = pd.DataFrame(
        {name: both[name] / both[f"{name}_printed"] for name in ("escapement", "catch")}
        | {
            name: (both[name] - both[f"{name}_printed"]).abs()
            for name in ("failure_pct", "extirpated_pct")
        }
    )
    summary = gaps.groupby(both["reading"], sort=False).agg(
        spawners=("escapement", "median"),
        least=("escapement", "min"),
        most=("escapement", "max"),
        catch=("catch", "median"),
        failure=("failure_pct", "max"),
        lost=("extirpated_pct", "max"),
    )
    return summary.reset_index()


def table_readings(readings: pd.DataFrame, printed: pd.DataFrame) -> Table:
    ratios = {
        "spawners": "Spawners, median ratio",
        "least": "Lowest ratio",
        "most": "Highest ratio",
        "catch": "Catch, median ratio",
    }
    return Table(
        _against_print(readings, printed),
        "Other readings of the text, one at a time, against print for the fixed rates.",
        notes=[
            "A ratio of 1 and a gap of 0 would reproduce print. Only the first reading is used "
            "elsewhere. Equation and table numbers are the document's."
        ],
        key=["reading"],
        headings={
            "reading": "Reading",
            **ratios,
            "failure": "Failure, largest gap (points)",
            "lost": "Lost, largest gap (points)",
        },
        formats=dict.fromkeys(ratios, ".2f") | {"failure": ".1f", "lost": ".1f"},
    )


def _best(rows: pd.DataFrame) -> pd.Series:
    return rows.loc[rows["catch"].idxmax()]


def _advice(results: pd.DataFrame, name: str) -> dict[str, Number]:
    best, policies = _best(of(results, "sweep")), of(results, "policies")
    rules = policies[policies["h_min"] < policies["h_max"]]
    safe = rules[rules["failure_pct"] <= best["failure_pct"]]
    usual, low = policies.set_index("policy"), of(results, "low start").set_index("policy")
    facts = {
        "best_rate": (best["h_max"], "Fixed rate with the largest catch", 0),
        "best_catch": (best["catch"], "Largest catch at a fixed rate", best["catch_sd"]),
        "best_failure": (best["failure_pct"], "Failure (%) at that rate", best["failure_pct_sd"]),
        "best_cv": (best["catch_cv_pct"], "CV of catch (%) at that rate", best["catch_cv_pct_sd"]),
        "rule_gain": (
            100 * (safe["catch"].max() / best["catch"] - 1),
            "Most catch (%) that a rule adds with no more failure",
            0,
        ),
        "low_survival_rate": (
            _best(of(results, "low survival"))["h_max"],
            "Best fixed rate at low survival",
            0,
        ),
        "no_error_rate": (
            _best(of(results, "no error"))["h_max"],
            "Best fixed rate with no management error",
            0,
        ),
        "low_start_effect": (
            100 * (low["catch"] / usual["catch"] - 1).abs().max(),
            "Largest change in catch (%) from a low start",
            0,
        ),
    }
    return {
        f"{name}_{key}": Number(
            value, f"{label}, {name} distribution", sd / np.sqrt(DOCUMENT_TRIALS), uses=[name]
        )
        for key, (value, label, sd) in facts.items()
    }


def numbers(
    published: pd.DataFrame, fitted: pd.DataFrame, readings: pd.DataFrame, printed: pd.DataFrame
) -> dict[str, Number]:
    gaps = _against_print(readings, printed).dropna()
    found = _advice(published, "published") | _advice(fitted, "fitted")
    if len(gaps):
        nearest = gaps.loc[np.log(gaps[["least", "most"]]).abs().max(axis=1).idxmin(), "reading"]
        found["nearest_reading"] = Number(
            nearest, "The reading nearest to print in spawners", uses=["readings", "printed"]
        )
    return found
