"""Sparing pandoc the tables and plain paragraphs, whose reading took most of a report's time.

Only the few forms that `markdown.py` writes are turned into HTML here. Pandoc gets a token in
their place, and everything else as it is.
"""

import re
from collections.abc import Callable
from functools import lru_cache

# A character of Unicode's private range, which pandoc passes through as part of a word.
MARK = "\ue000"
LINKED = re.compile(r'\[([−\d.,%]+)\]\((lineage/[\w.#-]+)\)\{\.(n(?: \.\w+)?) title="(\w+)"\}')
# The others are matched once escaped characters have been hidden.
PRINTED = re.compile(r"\[([^\[\]]+)\]\{\.([\w-]+(?: \.[\w-]+)*)\}")
_LINK = re.compile(
    r'\[([^\[\]]+)\]\(((?:lineage|downloads)/[\w./#-]+)\)(?:\{\.([\w .]+?)(?: title="(\w+)")?\})?'
)
_BOLD = re.compile(r"\*\*([^*\s](?:[^*]*[^*\s])?)\*\*")
_LOWERED = re.compile(r"~([^~ ]+)~")
_ESCAPED = re.compile(r"\\([ !-/:-@\[-`{-~])")
_APOSTROPHE = re.compile(r"(?<=[^\W_])'")
_FOR_PANDOC = re.compile(r"""[\\`*_{}\[\]<>|$@&~^"'\t]|--|\.\.\.|!\U000f003c|  """)
_PARAGRAPH = re.compile(r"(?!\w+[.)] )(?:[^\W\d_]|\[|\*\*).*(?:\n[^\s:=-].*)*")
_RULE = re.compile(r"\|(?: (?::-+|-+:) \|)+")
# An ASCII character that is no longer Markdown waits in a private plane.
_HIDDEN = 0xF0000
_HIDE = {code: _HIDDEN + code for code in range(128)}
_REVEAL = {hidden: code for code, hidden in _HIDE.items()}
_LITERALS = {"&": "&amp;", "<": "&lt;", ">": "&gt;", " ": "\xa0"}


def _element(tag: str, content: str, **attributes: str | None) -> str:
    listed = "".join(f' {name}="{text}"' for name, text in attributes.items() if text)
    return f"<{tag}{listed}>".translate(_HIDE) + content + f"</{tag}>".translate(_HIDE)


def _link(match: re.Match[str]) -> str:
    attributes = {"href": match[2], "class": (match[3] or "").replace(".", ""), "title": match[4]}
    return _element("a", match[1], **attributes)


def _number(match: re.Match[str]) -> str:
    text, address, classes, title = match.groups()
    return f'<a href="{address}" class="{classes.replace(".", "")}" title="{title}">{text}</a>'


@lru_cache(maxsize=4096)
def _as_html(text: str) -> str | None:
    """A line of Markdown as pandoc would write it, or None where it needs pandoc."""
    if number := LINKED.fullmatch(text):
        return _number(number)
    text = _ESCAPED.sub(lambda m: _LITERALS.get(m[1], m[1]).translate(_HIDE), text)
    text = _LINK.sub(_link, text)
    text = PRINTED.sub(lambda m: _element("span", m[1], **{"class": m[2].replace(".", "")}), text)
    text = _BOLD.sub(lambda m: _element("strong", m[1]), text)
    text = _APOSTROPHE.sub("’", _LOWERED.sub(lambda m: _element("sub", m[1]), text))
    return None if _FOR_PANDOC.search(text) else text.translate(_REVEAL)


def _table(lines: list[str]) -> str | None:
    """A table from `pipe_table` as HTML, or None where a cell needs pandoc."""
    headings, rule, *rows = (line[2:-2].split(" | ") for line in lines)
    sides = ["right" if dashes.endswith(":") else "left" for dashes in rule]
    written = []
    for tag, row in [("th", headings), *(("td", row) for row in rows)]:
        cells = [_as_html(cell.strip(" ")) for cell in row]
        if None in cells or len(cells) != len(sides):
            return None
        aligned = zip(sides, cells, strict=True)
        inner = "".join(f'<{tag} style="text-align: {s};">{cell}</{tag}>\n' for s, cell in aligned)
        written.append(f"<tr>\n{inner}</tr>\n")
    head, *body = written
    return f"<table>\n<thead>\n{head}</thead>\n<tbody>\n{''.join(body)}</tbody>\n</table>"


def set_numbers_aside(markdown: str) -> tuple[str, Callable[[str], str]]:
    """A page with tokens for what needs no pandoc, and a function that puts that in its HTML."""
    if re.search(f"[{MARK}\U000f0000-\U000f007f]", markdown):
        return markdown, str
    kept: list[str] = []

    def token(html: str) -> str:
        kept.append(html)
        return f"{MARK}{len(kept) - 1}{MARK}"

    def lightened(block: str) -> str:
        lines = block.split("\n")
        if len(lines) > 1 and _RULE.fullmatch(lines[1]):
            framed = all(line.startswith("| ") and line.endswith(" |") for line in lines)
            html = _table(lines) if framed else None
        else:
            html = _as_html(" ".join(lines)) if _PARAGRAPH.fullmatch(block) else None
        if html:
            return token(html)
        return block if "`" in block else LINKED.sub(lambda number: token(_number(number)), block)

    def restore(html: str) -> str:
        html = re.sub(rf"{MARK}(\d+){MARK}", lambda match: kept[int(match[1])], html)
        return html.replace("<p><table>", "<table>").replace("</table></p>", "</table>")

    blocks, verbatim = [], False
    for block in re.split(r"\n{2,}", markdown):
        blocks.append(block if verbatim else lightened(block))
        verbatim ^= (block.count("```") + block.count("$$")) % 2 == 1
    return "\n\n".join(blocks), restore
