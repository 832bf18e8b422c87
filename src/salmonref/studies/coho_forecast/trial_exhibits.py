"""What the simulation test found."""

import numpy as np
import pandas as pd

from salmonref.studies.coho_forecast.retrospective import skill
from salmonref.workflow.exhibits import style
from salmonref.workflow.exhibits.kinds import Number, Plot, Table


def _scores(trials: list[pd.DataFrame], alarm: float) -> pd.DataFrame:
    groups = pd.concat(trials).groupby(["scenario", "week"], sort=False)
    data = pd.DataFrame(
        {"scenario": name, "week": week} | skill(rows, alarm) for (name, week), rows in groups
    )
    # Laplace's rule keeps the error above zero when every interval covers.
    share = (data["covered"] + 1) / (data["forecasts"] + 2)
    return data.assign(
        coverage_se=100 * np.sqrt(share * (1 - share) / data["forecasts"]),
        warned=100 * (1 - data["false_safes"] / data["poor"]),
        false_alarm_pct=100 * data["false_alarms"] / (data["forecasts"] - data["poor"]),
    )


def table_trials(trials: list[pd.DataFrame], alarm: float) -> Table:
    """Each scenario's bias, coverage and warnings."""
    headings = {"scenario": "Scenario", "week": "Week", "bias": "Bias (%)"}
    headings |= {"coverage": "Covered (%)", "coverage_se": "± SE", "width": "Width"}
    headings |= {"warned": "Critical years warned of (%)", "false_alarm_pct": "False alarms (%)"}
    formats = dict.fromkeys(headings, ".0f") | {"width": ".2f", "coverage_se": ".1f"}
    notes = ["Bias is the mode's mean percent error. Width is the interval over the median."]
    caption = "The simulation test: forecasts of stocks whose survival is known."
    return Table(
        _scores(trials, alarm), caption, ["scenario", "week"], headings, formats, notes=notes
    )


def figure_trials(trials: list[pd.DataFrame], alarm: float, interval: float) -> Plot:
    """Each scenario's coverage and warnings."""
    data = _scores(trials, alarm)
    names = list(data["scenario"].unique())
    figure, axes = style.panels(1, 2, 0.4 * len(names) + 1.2, sharey=True)
    weeks = data.groupby("week")
    for at, (week, rows) in enumerate(weeks):
        y = rows["scenario"].map(names.index) + 0.5 * (at + 0.5) / len(weeks) - 0.25
        look = {"fmt": style.MARKERS[at], "color": style.COLOURS[at], "label": f"Week {week}"}
        axes[0].errorbar(rows["coverage"], y, xerr=rows["coverage_se"], **look)
        axes[1].errorbar(rows["warned"], y, **look)
    axes[0].axvline(100 * interval, color=style.GREY, ls="--", lw=0.8)
    axes[0].set(xlabel="Intervals that cover the truth (%)", ylim=(len(names) - 0.5, -0.5))
    axes[0].set_yticks(range(len(names)), [style.shortened(name, 40) for name in names])
    axes[1].set_xlabel("Critical years warned of (%)")
    for axis in axes:
        axis.set_xlim(0, 104)
    style.top_legend(figure, axes[0])
    caption = (
        "How often the intervals of the simulation test cover the truth (left, with one standard "
        "error and a line at the nominal level), and how often critical years get a warning "
        "(right)."
    )
    alt = "For each scenario and week, points for coverage and for critical years warned of."
    return Plot(data, caption, figure, alt=alt)


def numbers_trials(trials: list[pd.DataFrame], alarm: float) -> dict[str, Number]:
    """The coverage of the first scenario and of the worst."""
    data = _scores(trials, alarm)
    last = data[data["week"] == data["week"].max()].set_index("scenario")["coverage"]
    return {
        "trial_coverage": Number(last.iloc[0], "Last-week coverage in the first scenario (%)"),
        "worst_trial": Number(last.idxmin(), "The scenario with the lowest last-week coverage"),
        "worst_trial_coverage": Number(last.min(), "Its coverage (%)"),
    }
