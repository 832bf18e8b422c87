"""The warnings with which a stock's page opens."""

from typing import Self

# Doubts about the data come first, and last the doubt that most stocks share. Others rank 0.
COMMON = "curves_disagree"
RANKS = {"not_assessed": -2, "no_marine_survival": -2, "reading": -1, "assumed_survival": -1}
RANKS[COMMON] = 1


class Caveat(str):
    """The text of a warning, with a short `kind`, such as `curves_disagree`, for scripts."""

    kind: str

    def __new__(cls, kind: str, text: str) -> Self:
        caveat = super().__new__(cls, text)
        caveat.kind = kind
        return caveat

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return self.kind, str(self)
