"""Warnings of columns that are not used, though they could change the meaning of the others."""

import re
from collections.abc import Iterator

from salmonref.assessment.headings import words_of
from salmonref.assessment.reading.ages import ages_in
from salmonref.assessment.reading.columns import YOUNG, label
from salmonref.assessment.reading.joining import Piece
from salmonref.assessment.reading.stock import Stock
from salmonref.workflow.data.cells import clean, is_blank
from salmonref.workflow.data.grid import listed

# What a heading may be about, and the words that show it. The first match counts.
TOPICS = {
    "the error of the counts": r"\b(cv|se|sd)\b",
    "a catch or a harvest rate": r"catch|harv|exploit|\b(er|hr|rate|landings)\b",
    "the origin of the fish": r"hatch|wild|origin|\b(p? ?[hn]o[srb]|broodstock|take)\b",
    "young fish": rf"\b({'|'.join(sorted(YOUNG))})\b",
    "which rows to trust": r"\b(exclude|omit|use|useflag|infill\w*)\b",
    "fish of some age": r"\bjacks?\b|\bage[ds]? \d|^\d \d\b",
}


def _filled_headings(pieces: list[Piece]) -> Iterator[str]:
    """Of the unused columns that have anything to say of this stock."""
    for table, rows in pieces:
        header = table.sheet.header
        for at in table.layout.unused:
            cells = {row[at] for _, row in rows}
            if any(not is_blank(c) and clean(c).upper() not in ("0", "FALSE") for c in cells):
                name = label(header, at)
                yield name if name == header[at] else f"{name} ({header[at]})"


def _advice(topic: str, headings: list[str], stock: Stock) -> str | None:
    """What is assumed in the place of such columns, and how to use them. None if they are idle."""
    whole = stock.headings.get("run") or stock.headings.get("recruits")
    added = "+".join(headings)
    if topic == "fish of some age":
        # A total loses no fish with an age, but a run is then divided among the wrong broods.
        taken = {re.sub(r"\D", "", stock.headings[name]) for name in ages_in(stock.headings)}
        others = {re.sub(r"\D", "", heading) for heading in headings} - taken
        if "recruits" in stock.headings or (whole and not (taken and others)):
            return None
        return (
            "To count them, name the block of ages by its letters, as in --column ages=D:H, or "
            "each by its age, as in --column age_7=HEADING."
        )
    if topic == "which rows to trust":
        return "To keep only some rows, give --where COLUMN=VALUE."
    if topic == "young fish":
        return "If it holds smolts, give --column smolts=HEADING."
    if topic == "the error of the counts":
        return "If it is the CV of the spawners, give --column spawners_cv=HEADING."
    if topic == "the origin of the fish":
        return (
            "Hatchery fish that are counted as recruits make a stock seem more productive than it "
            "is. Name their share of the spawners with --column hatchery_share=HEADING, and fish "
            "taken for a hatchery with --column broodstock=HEADING."
        )
    if whole:
        return f"{whole} is taken to include all of the catch."
    if used := stock.headings.get("catch") or stock.headings.get("harvest_rate"):
        return f'{used} is taken as the whole harvest. To add columns, give --column "catch=A+B".'
    if re.search(r"rate|exploit|%|total|\b[eh]r\b|\d", " ".join(words_of(added))):
        return "Name it with --column catch=HEADING, or with --column harvest_rate=HEADING."
    return f'If that is the whole catch, in fish, give --column "catch={added}".'


def warn_of_unused(stock: Stock, pieces: list[Piece], dropped: list[str]) -> None:
    """`dropped` are headings that were recognised, but that its kind of table cannot use."""
    about: dict[str, list[str]] = {}
    for heading in [*dropped, *_filled_headings(pieces)]:
        words = " ".join(words_of(heading))
        if topics := [topic for topic, pattern in TOPICS.items() if re.search(pattern, words)]:
            about.setdefault(topics[0], []).append(heading)
    for topic, headings in about.items():
        if advice := _advice(topic, headings, stock):
            many = len(headings) > 1
            stock.warn(
                f"The column{'s' * many} {listed(headings)} {'are' if many else 'is'} not used, "
                f"but may be about {topic}. {advice}"
            )
