"""Sparing pandoc the thousands of linked numbers in tables, which took half of its time."""

import re
from collections.abc import Callable

# A character of Unicode's private range, which pandoc passes through as part of a word.
MARK = "\ue000"
LINKED = re.compile(r'\[([−\d.,%]+)\]\((lineage/[\w.#-]+)\)\{\.(n(?: \.\w+)?) title="(\w+)"\}')
PRINTED = re.compile(r"\[([\w ✓✗=?−.,∞]+)\]\{\.(printed \.[\w-]+)\}")


def set_numbers_aside(markdown: str) -> tuple[str, Callable[[str], str]]:
    """A page with tokens for its tables' numbers, and a function that restores them in its HTML."""
    if MARK in markdown:
        return markdown, str
    kept: list[str] = []

    def token(html: str) -> str:
        kept.append(html)
        return f"{MARK}{len(kept) - 1}{MARK}"

    def link(found: re.Match[str]) -> str:
        text, address, classes, title = found.groups()
        classes = classes.replace(".", "")
        return token(f'<a href="{address}" class="{classes}" title="{title}">{text}</a>')

    def span(found: re.Match[str]) -> str:
        return token(f'<span class="{found[2].replace(".", "")}">{found[1]}</span>')

    def restore(html: str) -> str:
        return re.sub(rf"{MARK}(\d+){MARK}", lambda found: kept[int(found[1])], html)

    lines = (
        PRINTED.sub(span, LINKED.sub(link, line)) if line.startswith("| ") else line
        for line in markdown.split("\n")
    )
    return "\n".join(lines), restore
