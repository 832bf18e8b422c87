"""Priors that a stock borrows from others of its species and area. Planning reads them."""

from typing import Any

from salmonref.core.errors import SalmonrefError, did_you_mean

LENT = ("log_alpha", "s_max", "sigma", "phi", "drift")


def resolved(stock: str, own: dict[str, Any], regions: dict[str, Any]) -> dict[str, Any]:
    """A stock's settings, with each region's name replaced by its priors.

    `region` supplies every prior that the stock does not set, and `s_max: {region: NAME}` that
    one alone. The numbers thus enter the step's hash and its lineage.
    """
    settings = dict(own)
    if whole := settings.pop("region", None):
        unset = [name for name in LENT if not (name == "s_max" and "beta" in own)]
        settings = {name: {"region": whole} for name in unset} | settings
    for name in LENT:
        if (region := settings.get(name, {}).get("region")) is None:
            continue
        if region not in regions:
            raise SalmonrefError(
                f"assessment.stocks.{stock} names the region {region}, which has no priors."
                f"{did_you_mean(region, regions)} The regions are {', '.join(regions)}."
            )
        settings[name] = {"region": region, **regions[region][name]}
    return settings
