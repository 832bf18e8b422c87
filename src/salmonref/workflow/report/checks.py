"""Faults that fail the build: typed numbers, unresolved references and broken links."""

import html
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

NOT_PROSE = re.compile(
    r"\{\{.*?\}\}|\{%.*?%\}|<#.*?#>|\$\$.*?\$\$|(?<!\\)\$[^$]*\$|`[^`]*`|\{[#.][^}]*\}|\]\([^)]*\)"
    r"|\b[Ss]ections? [\d.]+",
    re.DOTALL,
)
# Years and the numbers of equations are whole and bare; a result seldom is. The size of an
# interval is part of the method.
RESULT_LIKE = re.compile(r"(?<![\w.])(?!(?:50|80|90|95)%[^.]{0,30}interval)\d+(?:[.,]\d+|\s?%)")
ADDRESS = re.compile(r'<(a|img|link|script)\b[^>]*?\s(?:href|src)="([^"]*)"')
ANCHOR = re.compile(r'<\w[^>]*?\sid="([^"]*)"')
UNRESOLVED = re.compile(r'class="quarto-unresolved-ref">\??@?([^<]*)|<strong>\?@([^<]*)')


def typed_numbers(template: str) -> list[str]:
    return RESULT_LIKE.findall(NOT_PROSE.sub(" ", template))


def site_faults(site: Path) -> Iterator[str]:
    """Also finds what would need a network, since the report must work without one."""

    @cache
    def anchors(page: Path) -> set[str]:
        return set(ANCHOR.findall(page.read_text(encoding="utf-8")))

    @cache
    def target(folder: Path, path: str) -> Path | None:
        found = (folder / unquote(path)).resolve()
        return found if found.is_file() and found.is_relative_to(site.resolve()) else None

    for page in sorted(site.rglob("*.html")):
        text, name = page.read_text(encoding="utf-8"), page.relative_to(site).as_posix()
        for found in UNRESOLVED.findall(text):
            yield f"{name}: the reference @{''.join(found)} is unresolved"
        for tag, address in sorted(set(ADDRESS.findall(text))):
            parts = urlsplit(html.unescape(address))
            if parts.scheme or parts.netloc:
                if tag != "a" and parts.scheme != "data":
                    yield f"{name}: {address} needs a network"
            elif parts.path in ("./", "/"):
                continue
            elif not (file := target(page.parent, parts.path or page.name)):
                yield f"{name}: the link {address} leads to no file"
            elif parts.fragment and unquote(parts.fragment) not in anchors(file):
                yield f"{name}: the link {address} leads to no such place"
