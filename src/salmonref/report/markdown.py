"""Writing Quarto's Markdown so that names from the data stay text."""

import re
from collections.abc import Sequence

from salmonref.exhibits.text import SUBSCRIPT

# The Word style of notes and notices, which web pages ignore.
NOTE = "Exhibit Note"
SMALL_IN_WORD = f'custom-style="{NOTE}"'
SPECIAL = re.compile(r"[\\`*_{}\[\]<>#|$@&~^!:\"]|-(?=-)|(?<=-)-|^[-+]|\.(?=\.)")


def escape(text: str) -> str:
    """Plain text as Markdown, with `S_{nat}` lowered."""
    parts = [SPECIAL.sub(r"\\\g<0>", part) for part in SUBSCRIPT.split(" ".join(text.split()))]
    parts[1::2] = ["~{}~".format(part.replace(" ", "\\ ")) for part in parts[1::2]]
    return "".join(parts)


def _visible(cell: str) -> str:
    return re.sub(r"\]\([^)]*\)|\{[^}]*\}|\^[si]\^|[\[\]\\*~]", "", cell)


def pipe_table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Cells are Markdown already. Columns of numbers align right."""
    rule = []
    for at, heading in enumerate(headings):
        cells = [_visible(row[at]) for row in rows]
        numeric = all(re.fullmatch(r"[−+<\d.,%∞–e ]*", cell) for cell in cells)
        # Word takes each column's share of the page from its dashes.
        words = _visible(heading).split() + cells
        dashes = "-" * (2 + min(30, max(map(len, words), default=1)))
        rule.append(f"{dashes}:" if numeric else f":{dashes}")
    return "\n".join(f"| {' | '.join(row)} |" for row in [headings, rule, *rows])


def div(attributes: str, *blocks: str) -> str:
    return "\n\n".join([f"\n::: {{{attributes}}}", *filter(None, blocks), ":::\n"])


def bullets(items: Sequence[str]) -> str:
    return "\n".join(f"- {item}" for item in items)
