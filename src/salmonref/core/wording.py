"""Lists as phrases."""

from collections.abc import Iterable


def spans(years: Iterable[int]) -> str:
    """Years or row numbers as runs: 1990–1993, 1996."""
    runs: list[list[int]] = []
    for year in sorted({int(year) for year in years}):
        if runs and year == runs[-1][1] + 1:
            runs[-1][1] = year
        else:
            runs.append([year, year])
    return ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in runs)


def in_words(names: Iterable[str]) -> str:
    """Names as a phrase: A, B and C."""
    *others, last = list(names) or ["none"]
    return f"{', '.join(others)} and {last}" if others else last
