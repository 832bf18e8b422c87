"""The document's three tables, ours, and the numbers that the chapter quotes."""

import pandas as pd

from salmonref.aliases import Settings
from salmonref.coho_forecast.history import WEEKS
from salmonref.coho_forecast.labels import MODELS
from salmonref.coho_forecast.retrospective import errors, skill, wins
from salmonref.exhibits.kinds import Cells, Number, Table

QUANTITIES = {
    "recruits": ("Recruits", ",.0f"),
    "marine_survival": ("Marine survival", ".3f"),
    "exploitation_pct": ("Exploitation (%)", ".0f"),
    "tags_released": ("Tags released", ",.0f"),
    "recovered": ("Tags seen", ",.0f"),
    "sampled": ("Share of catch sampled", ".2f"),
}


def table_1(
    releases: pd.DataFrame, survival: pd.DataFrame, seasons: pd.DataFrame, summaries: pd.DataFrame
) -> Table:
    printed = summaries.set_index(["stock", "quantity"])
    rows, cells = [], []
    for stock, own in seasons.groupby("stock"):
        sampled = printed["mean"].get((stock, "sampled"), float("nan"))
        series = {
            "tags_released": (releases.query("stock == @stock")["tags_released"], ["releases"]),
            "marine_survival": (survival.query("stock == @stock")["marine_survival"], ["survival"]),
            "recovered": (
                own.groupby("year")["recoveries"].sum() * sampled,
                ["seasons", "summaries"],
            ),
        }
        for quantity, (label, spec) in QUANTITIES.items():
            values, uses = series.get(quantity, (pd.Series(), []))
            key = {"stock": stock, "quantity": label}
            if values.notna().any():
                spread = {"mean": values.mean(), "lowest": values.min(), "highest": values.max()}
                rows.append(key | spread | {"years": len(values)})
                cells.append(Cells([f"{stock} / {label}"], uses=uses, format=spec))
            elif (stock, quantity) in printed.index:
                rows.append(key | printed.loc[stock, quantity].to_dict())
                cells.append(Cells([f"{stock} / {label}"], None, ["summaries"], "restated", spec))
    headings = {"stock": "Stock", "quantity": "Quantity", "years": "Years", "mean": "Mean"}
    headings |= {"lowest": "Lowest", "highest": "Highest"}
    notes = [
        "Rows without a count of years are the document's own. Tags seen are the recoveries of six "
        "weeks times the mean share sampled."
    ]
    cells.append(Cells(columns=["years"], format=".0f"))
    key_columns, data = ["stock", "quantity"], pd.DataFrame(rows, columns=list(headings))
    caption = (
        "The indicator stocks: their abundance, survival, tagging and sampling over the years."
    )
    return Table(data, caption, key_columns, headings, cells=cells, notes=notes)


def _by_week(modes: pd.DataFrame, measure: str, spec: str, caption: str) -> Table:
    scores = errors(modes, ["stock", "model", "week"])
    weeks = {f"week_{week}": f"Week {week}" for week in range(1, WEEKS + 1)}
    data = scores.pivot(index=["stock", "model"], columns="week", values=measure)
    data = data.reindex(columns=range(1, WEEKS + 1)).set_axis(list(weeks), axis=1)
    data = (
        data.reindex(list(MODELS), level="model").rename(index=MODELS, level="model").reset_index()
    )
    headings = {"stock": "Stock", "model": "Catchability"} | weeks
    return Table(data, caption, ["stock", "model"], headings, dict.fromkeys(weeks, spec))


def table_2(modes: pd.DataFrame) -> Table:
    return _by_week(modes, "mpe", ".1f", "Mean percent error of the point forecasts of survival.")


def table_3(modes: pd.DataFrame) -> Table:
    return _by_week(
        modes, "rmse", ".3f", "Root mean square error of the point forecasts of survival."
    )


def table_choice(modes: pd.DataFrame) -> Table:
    rows = [
        {"stock": stock, **wins(own), "chosen": MODELS[own["model"][own["chosen"]].iloc[0]]}
        for stock, own in modes.groupby("stock")
    ]
    caption = "The weeks that each model wins, on bias and on error together, and the model used."
    headings = {"stock": "Stock", **MODELS, "chosen": "Used"}
    return Table(pd.DataFrame(rows), caption, ["stock"], headings)


def table_skill(forecasts: pd.DataFrame, predictions: pd.DataFrame, alarm: float) -> Table:
    checks = predictions.groupby("stock")["p_value"].first()
    rows = [
        {"stock": stock, "week": week} | skill(own, alarm)
        for (stock, week), own in forecasts.groupby(["stock", "week"])
    ]
    data = pd.DataFrame(rows)
    data["p_value"] = data["stock"].map(checks).where(~data["stock"].duplicated(keep="last"))
    headings = {"stock": "Stock", "week": "Week", "forecasts": "Years", "bias": "Bias (%)"}
    headings |= {"coverage": "Covered (%)", "width": "Width", "poor": "Critical years"}
    headings |= {"false_safes": "False safes", "false_alarms": "False alarms", "p_value": "Fit P"}
    formats = {"bias": ".0f", "coverage": ".0f", "width": ".2f", "p_value": ".2f"}
    notes = [
        "Width is the interval over the posterior median. A forecast warns when critical survival "
        f"has a probability above {alarm:g}, and a false safe is a critical year with no warning. "
        "Fit P is the posterior predictive P of the stock's last fit; near zero, recoveries vary "
        "more than the model allows."
    ]
    caption = "The posterior forecasts against the post-season estimates."
    return Table(data, caption, ["stock", "week"], headings, formats, notes=notes)


def _prior_effects(variants: pd.DataFrame, base: float) -> pd.DataFrame:
    usual = variants[variants["variance"] == base][["stock", "year", "week", "mode"]]
    both = variants[variants["variance"] != base].merge(usual, on=["stock", "year", "week"])
    moved = both["mode_x"] - both["mode_y"]
    both = both.assign(
        shift=100 * moved.abs() / both["mode_y"], bias_change=100 * moved / both["postseason"]
    )
    return both.groupby(["stock", "variance"], as_index=False)[["shift", "bias_change"]].mean()


def table_prior(variants: pd.DataFrame, model: Settings) -> Table:
    data = _prior_effects(variants, model["variance"])
    headings = {
        "stock": "Stock",
        "variance": "Prior variance",
        "shift": "Mean move of the mode (%)",
    }
    headings["bias_change"] = "Change in bias (points)"
    caption = f"The forecasts under other prior variances than {model['variance']:g}."
    formats = {"shift": ".0f", "bias_change": "+.0f"}
    data["variance"] = data["variance"].map("{:g}".format)
    return Table(data, caption, ["stock", "variance"], headings, formats)


def numbers(
    forecasts: pd.DataFrame, variants: pd.DataFrame, model: Settings, alarm: float
) -> dict[str, Number]:
    first, last = (skill(forecasts[forecasts["week"] == week], alarm) for week in (1, WEEKS))
    found = {
        "stocks": Number(forecasts["stock"].nunique(), "Stocks with forecasts"),
        "forecasts": Number(len(forecasts), "Forecasts under the base prior"),
        "fits": Number(len(variants), "Posteriors under all priors"),
        "worst_rhat": Number(variants["rhat"].max(), "Worst R-hat of any posterior"),
        "fewest_draws": Number(variants["ess"].min(), "Fewest effective draws of any posterior"),
        "first_width": Number(first["width"], "Median interval over the median, week 1"),
        "last_width": Number(last["width"], "Median interval over the median, last week"),
        "coverage": Number(last["coverage"], "Last-week intervals that cover the outcome (%)"),
        "critical_years": Number(last["poor"], "Seasons with critical survival"),
        "warned_years": Number(
            last["poor"] - last["false_safes"], "Those warned of by the last week"
        ),
        "false_alarms": Number(last["false_alarms"], "False alarms in the last week"),
    }
    labels = {"bias": "bias (%)", "coverage": "coverage (%)", "false_alarms": "false alarms"}
    for stock, own in forecasts[forecasts["week"] == WEEKS].groupby("stock"):
        scores = skill(own, alarm)
        for name, label in labels.items():
            found[f"{name}_{stock}"] = Number(scores[name], f"Last-week {label} of {stock}")
    for stock, own in _prior_effects(variants, model["variance"]).groupby("stock"):
        for word, row in (("low", own.iloc[0]), ("high", own.iloc[-1])):
            where = f"{stock} at a prior variance of {row['variance']:g}"
            found[f"shift_{word}_{stock}"] = Number(
                row["shift"], f"Move (%) of the mode of {where}"
            )
            change = Number(row["bias_change"], f"Change in the bias of {where}")
            found[f"bias_change_{word}_{stock}"] = change
    return found
