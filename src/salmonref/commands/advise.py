"""`salmonref advise`."""

import json
import sys
from argparse import ArgumentTypeError, Namespace
from pathlib import Path
from typing import Any

from salmonref.errors import SalmonrefError
from salmonref.evidence import MEANINGS, weakest


def proportion(text: str) -> float:
    value = float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    if not 0 < value < 1:
        raise ArgumentTypeError(f"{text} is not between 0 and 1. Write 4 percent as 0.04 or 4%")
    return value


def spread(text: str) -> float:
    if not 0 <= (value := float(text)) <= 5:
        raise ArgumentTypeError(f"{text} is not between 0 and 5. Write a CV of 30 percent as 0.3")
    return value


def register(commands: Any) -> None:
    parser = commands.add_parser("advise", help="a coho harvest rate from a survival forecast")
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument(
        "--survival", type=proportion, help="the median forecast of marine survival"
    )
    source.add_argument(
        "--forecast", nargs=3, metavar=("STOCK", "YEAR", "WEEK"), help="use an in-season forecast"
    )
    parser.add_argument("--cv", type=spread, help="of --survival; 0 if it is known exactly")
    parser.add_argument("--overdispersed", action="store_true", help="as for `salmonref forecast`")
    parser.add_argument("--share", type=proportion, help="of streams to keep sustainable")
    parser.add_argument("--probability", type=proportion, help="of keeping that share")
    parser.add_argument("--json", action="store_true", help="print unrounded values as JSON")
    parser.set_defaults(run=advise)


def _posterior() -> tuple[Any, str]:
    from salmonref.coho_regional.model import CHOSEN
    from salmonref.steps import formats
    from salmonref.steps.records import RESULTS, read_record

    path = RESULTS / "coho_regional" / f"posterior_{CHOSEN}.nc"
    if not path.is_file():
        raise SalmonrefError(f"Advice needs the regional fit. Make it: snakemake --cores 8 {path}")
    record = read_record(Path(), path.as_posix())
    return formats.read(path, record), record["evidence"]


def _survival(options: Namespace, config: dict[str, Any]) -> tuple[Any, str | None]:
    from salmonref.harvest_advice.advice import lognormal_survival

    if (options.cv is None) == bool(options.survival):
        raise SalmonrefError(
            "Give --cv with --survival (0 if it is exact), and not with --forecast."
        )
    if options.survival:
        return lognormal_survival(options.survival, options.cv), None
    from salmonref.coho_forecast.current import outlook

    stock, year, week = options.forecast
    if not (year.isdecimal() and week in set("123456")):
        raise SalmonrefError("--forecast takes a stock, a year, and a week from 1 to 6.")
    found = outlook(Path(), config, stock, int(year), int(week), options.overdispersed)
    for notice in found.notices:
        print(f"Notice: {notice}", file=sys.stderr)
    return found.curves[found.curves["week"] == int(week)]["survival"].to_numpy(), found.evidence


def advise(options: Namespace) -> None:
    import numpy as np

    from salmonref.coho_regional.model import VAGUE, is_vague
    from salmonref.config import load_config
    from salmonref.harvest_advice.advice import Productivity

    config = load_config(Path())
    target = {k: getattr(options, k) or v for k, v in config["harvest_advice"]["target"].items()}
    posterior, fitted = _posterior()
    if is_vague(*np.quantile(posterior["mu_alpha"], [0.25, 0.75])):
        print(f"WARNING: {VAGUE}", file=sys.stderr)
    survival, forecast = _survival(options, config)
    found = Productivity.from_posterior(posterior).advise(survival, **target)
    evidence, median = weakest([fitted, forecast]), float(np.median(survival))
    if options.json:
        print(json.dumps(found | target | {"survival": median, "evidence": evidence}, indent=1))
        return
    aim = f"{target['share']:.0%} of streams sustainable"
    print(
        f"Harvest rate: {found['harvest_rate']:.1%}, at a median marine survival of {median:.1%}."
    )
    if found["harvest_rate"] > 0:
        print(f"It keeps {aim} with a probability of {target['probability']:.0%}.")
        print("It is a limit for all fisheries together, not a target.")
    else:
        print(f"Even with no fishing, the chance of keeping {aim} is {found['p_unfished']:.0%}.")
    print(f"Evidence: {evidence} ({MEANINGS[evidence]})")
