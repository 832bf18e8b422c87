"""The forecast on real recoveries, year by year."""

import pandas as pd

from salmonref.studies.coho_forecast import drift
from salmonref.studies.coho_forecast.labels import LIKELIHOODS, MODELS, SURVIVAL
from salmonref.studies.coho_forecast.periods import decision_period
from salmonref.workflow.exhibits import style
from salmonref.workflow.exhibits.kinds import Plot

LOOKS = {"poisson": (-0.15, style.ORANGE, "s"), "overdispersed": (0.15, style.BLUE, "o")}


def figure_real(
    seasons: pd.DataFrame, forms: pd.DataFrame, decision_week: int, interval: float
) -> Plot:
    """The forecasts of the decision's period, above the catchability that explains their errors."""
    period = decision_period(seasons, decision_week)
    models = [name for name in MODELS if name in {"constant", *forms["model"][forms["chosen"]]}]
    data = forms[(forms["week"] == period) & forms["model"].isin(models)]
    figure, axes = style.panels(len(models) + 1, 1, 2.1 * len(models) + 2.2, sharex=True)
    outcome = seasons.groupby("year")["postseason"].first()
    for model, axis in zip(models, axes, strict=False):
        for likelihood, (aside, colour, marker) in LOOKS.items():
            rows = data[(data["model"] == model) & (data["likelihood"] == likelihood)]
            x, label = rows["year"] + aside, LIKELIHOODS[likelihood]
            axis.vlines(x, 100 * rows["hpd_low"], 100 * rows["hpd_high"], color=colour)
            axis.plot(x, 100 * rows["mode"], marker, color=colour, mfc="white", ms=4.5, label=label)
        axis.plot(100 * outcome, "D", color=style.INK, ms=3.5, label="Post-season estimate")
        axis.set(title=f"{MODELS[model]} catchability", ylabel=SURVIVAL)
        axis.set_ylim(0, 105 * data[["hpd_high", "postseason"]].max(axis=None))
    measured = drift.measured_catchability(seasons, period)["catchability"]
    axes[-1].plot(1000 * measured, "D-", color=style.INK, ms=3.5, lw=1)
    axes[-1].set(title="Catchability, from the post-season estimates", xlabel="Return year")
    axes[-1].set(ylabel="Per 1,000 boat-days", ylim=(0, 1100 * measured.max()))
    style.years(axes[-1].xaxis)
    style.top_legend(figure, axes[0])
    caption = (
        f"{seasons['stock'].iloc[0]}, on real tags: the mode and {interval:.0%} interval of each "
        f"year's forecast at the end of period {period}, and the catchability of those weeks."
    )
    alt = (
        "Forecasts of marine survival by year, with narrow Poisson and wider overdispersed "
        "intervals beside the post-season estimates, above a line of catchability by year."
    )
    return Plot(data.join(measured, on="year"), caption, figure, alt=alt)
