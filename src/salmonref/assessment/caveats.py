"""The warnings with which a stock's page opens."""

from typing import Self


class Caveat(str):
    """The text of a warning, with a short `kind`, such as `curves_disagree`, for scripts."""

    kind: str

    def __new__(cls, kind: str, text: str) -> Self:
        caveat = super().__new__(cls, text)
        caveat.kind = kind
        return caveat

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return self.kind, str(self)
