"""Faults that fail the build: typed numbers, unresolved references and broken links."""

import html
import posixpath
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
ANCHOR = re.compile(r' id="([^"]*)"')
UNRESOLVED = re.compile(r'class="quarto-unresolved-ref">\??@?([^<]*)|<strong>\?@([^<]*)')


def typed_numbers(template: str) -> list[str]:
    return RESULT_LIKE.findall(NOT_PROSE.sub(" ", template))


def site_faults(site: Path) -> Iterator[str]:
    """Also finds what would need a network, since the report must work without one."""
    files = {path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()}

    @cache
    def anchors(name: str) -> set[str]:
        return set(ANCHOR.findall((site / name).read_text(encoding="utf-8")))

    @cache
    def target(folder: str, path: str) -> str | None:
        """The file that an address names from `folder`, or None for one on a network."""
        parts = urlsplit(path)
        if parts.scheme or parts.netloc:
            return None
        return posixpath.normpath(posixpath.join(folder, unquote(parts.path)))

    for name in sorted(name for name in files if name.endswith(".html")):
        text = (site / name).read_text(encoding="utf-8")
        folder, _, page = name.rpartition("/")
        for match in UNRESOLVED.findall(text) if "?@" in text or "unresolved" in text else []:
            yield f"{name}: the reference @{''.join(match)} is unresolved"
        for tag, address in sorted(set(ADDRESS.findall(text))):
            path, _, fragment = html.unescape(address).partition("#")
            if (file := target(folder, path or page)) is None:
                if tag != "a" and not address.startswith("data:"):
                    yield f"{name}: {address} needs a network"
            elif path in ("./", "/"):
                continue
            elif file not in files:
                yield f"{name}: the link {address} leads to no file"
            elif fragment and unquote(fragment) not in anchors(file):
                yield f"{name}: the link {address} leads to no such place"
