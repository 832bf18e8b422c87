"""A picture of a chapter's part of the pipeline, drawn from the steps that ran."""

import textwrap
from collections.abc import Iterator
from functools import cache
from html import escape
from itertools import accumulate

from salmonref.workflow.audit.catalogue import path_of
from salmonref.workflow.audit.run import Run

BOX_HEIGHT, GAP_X, GAP_Y, LINE, LETTER, PADDING = 46, 34, 10, 13, 6.6, 18
LETTERS = 16
FILLS = {"data": "#D6E9F5", "lacking": "#FBE3D0", "step": "#F1F1F1", "exhibits": "#D5EFE6"}


def _nodes(run: Run, study: str) -> tuple[dict[str, str], dict[str, set[str]]]:
    """Each node's kind and parents. A rule's jobs are one node; other studies are not opened."""
    kinds: dict[str, str] = {}
    parents: dict[str, set[str]] = {}

    @cache
    def visit(path: str) -> str:
        file = run.graph.files[path]
        rule = run.graph.steps[file["step"]]["rule"]
        if dataset := file.get("dataset"):
            name, kind = dataset["id"], "lacking" if dataset["lacking"] else "data"
        else:
            name = rule.removeprefix(f"{study}_")
            kind = "exhibits" if "/described/" in path else "step"
        kinds[name] = kind
        inputs = file["inputs"] if dataset or rule.startswith(study.partition("-")[0]) else []
        sources = {visit(parent) for parent in inputs}
        parents.setdefault(name, set()).update(sources)
        return name

    for product in run.products.values():
        if product["study"] == study:
            visit(path_of(product))
    return kinds, parents


def _layers(parents: dict[str, set[str]]) -> tuple[list[list[str]], dict[str, set[str]]]:
    """Columns of nodes, each near its parents, and the links between neighbouring columns.

    Exhibits read nearly everything, so a link that a longer path implies is left out. One that
    skips a column gets a slot there, so that it passes behind no box.
    """

    @cache
    def depth(name: str) -> int:
        return 1 + max(map(depth, parents[name]), default=-1)

    @cache
    def ancestors(name: str) -> frozenset[str]:
        return frozenset(parents[name]).union(*map(ancestors, parents[name]))

    depths = {name: depth(name) for name in parents}
    links: dict[str, set[str]] = {name: set() for name in parents}
    for name in parents:
        for parent in sorted(parents[name].difference(*map(ancestors, parents[name]))):
            last = parent
            for column in range(depth(parent) + 1, depth(name)):
                slot = f"{parent} through {column}"
                depths[slot], links[slot], last = column, {last}, slot
            links[name].add(last)
    columns: list[list[str]] = []
    height: dict[str, float] = {}
    for at in range(1 + max(depths.values())):
        near = {n: [height[p] for p in sorted(links[n])] for n in depths if depths[n] == at}
        middle = {name: sum(heights) / (len(heights) or 1) for name, heights in near.items()}
        columns.append(sorted(middle, key=middle.__getitem__))
        height |= {name: (y + 0.5) / len(near) for y, name in enumerate(columns[-1])}
    return columns, links


def _lines(name: str) -> list[str]:
    return textwrap.wrap(name.replace("_", " "), LETTERS)


def _box(name: str, kind: str, x: float, y: float, width: float) -> Iterator[str]:
    dashes = ' stroke-dasharray="4 3"' if kind == "lacking" else ""
    yield (
        f'<rect x="{x}" y="{y}" width="{width}" height="{BOX_HEIGHT}" fill="{FILLS[kind]}" '
        f'rx="{14 if kind in ("data", "lacking") else 2}" stroke="#555"{dashes}/>'
    )
    lines = _lines(name)
    weight = ' font-weight="bold"' if kind == "exhibits" else ""
    for at, line in enumerate(lines):
        middle = y + BOX_HEIGHT / 2 + (at - (len(lines) - 1) / 2) * LINE + 4
        yield f'<text x="{x + width / 2}" y="{middle}"{weight}>{escape(line)}</text>'


def diagram(run: Run, study: str) -> str:
    """The picture, as SVG."""
    kinds, parents = _nodes(run, study)
    columns, links = _layers(parents)
    height = max(map(len, columns)) * (BOX_HEIGHT + GAP_Y)
    letters = [max(len(line) for n in c if n in kinds for line in _lines(n)) for c in columns]
    widths = [round(LETTER * max(count, LETTERS / 2)) + PADDING for count in letters]
    *lefts, end = accumulate((width + GAP_X for width in widths), initial=1)
    width = end - GAP_X + 1
    place = {
        name: (lefts[x], (y + 0.5) * height / len(column) - BOX_HEIGHT / 2, widths[x])
        for x, column in enumerate(columns)
        for y, name in enumerate(column)
    }

    shapes = []
    for name, (x, y, across) in place.items():
        for parent in sorted(links[name]):
            x0, y0 = place[parent][0] + place[parent][2], place[parent][1] + BOX_HEIGHT / 2
            y1, bend = y + BOX_HEIGHT / 2, x - GAP_X
            shapes.append(
                f'<path d="M{x0},{y0} H{bend} C{bend + GAP_X / 2},{y0} {bend + GAP_X / 2},{y1} '
                f'{x},{y1} h{across}" fill="none" stroke="#777"/>'
            )
    shapes += [shape for name, kind in kinds.items() for shape in _box(name, kind, *place[name])]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="11" '
        f'text-anchor="middle">{"".join(shapes)}</svg>\n'
    )
