"""Which stocks get the state-space model. Free of pandas, since the workflow plans with it."""

from collections.abc import Collection, Iterable, Mapping

NAME = "state_space"
CVS = ("spawners_cv", "catch_cv")
# A list that has these is a full one, with or without the later Beverton-Holt models.
ALL_MODELS = {"ricker", "ar1", "random_walk", "beverton_holt", NAME}


def is_wanted(rows: Iterable[Mapping[str, float | None]], models: Collection[str]) -> bool:
    """Among all the models it runs where the rows have a CV. In a shorter list it always runs."""
    has_cv = any((row.get(name) or 0) > 0 for row in rows for name in CVS)
    return NAME in models and (has_cv or not ALL_MODELS.issubset(models))
