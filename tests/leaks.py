"""A reader's attempt to work closed values out of an edition of the report.

It knows the closed values, and tries every number, product, ratio, sum, difference and percent
change in each row that names their stream or stock. To try it on a run's public editions:

    snakemake public public_pdf public_word --cores 8 && python tests/leaks.py
"""

import csv
import html
import re
import subprocess
import sys
from collections import defaultdict
from itertools import combinations
from pathlib import Path

import docx
import numpy as np

NUMBER = re.compile(r"(?<![\w.])\d+(?:,\d{3})*(?:\.\d+)?(?:e-?\d+)?")
# Among thousands of tries, some hit a short value by chance. A value is recovered where it has
# this many digits, or where the same formula works for most of a table's streams or stocks.
UNMISTAKABLE_DIGITS, FEWEST_ROWS = 7, 3
FORMULAS = {
    "product": lambda a, b: a * b,
    "ratio": lambda a, b: a / b,
    "inverse ratio": lambda a, b: b / a,
    "sum": lambda a, b: a + b,
    "difference": lambda a, b: abs(a - b),
    "percent more": lambda a, b: a * (1 + b / 100),
    "percent less": lambda a, b: a / (1 + b / 100),
}


def _plain(markup):
    return html.unescape(re.sub(r"<[^>]*>", " ", markup))


def site_tables(site):
    """The tables of every page and CSV file, and the lineage pages' values by exhibit and row."""
    for page in site.rglob("*.html"):
        text = page.read_text("utf-8")
        for at, table in enumerate(text.split("<table")[1:]):
            yield f"{page.name} {at}", map(_plain, table.split("</table>")[0].split("<tr")[1:])
        cards = re.findall(r'class="value">([^<]*)<.*?<code>([^<]*)</code>', text, re.DOTALL)
        yield from _by_exhibit(page.name, [(html.unescape(id), value) for value, id in cards])
    for path in site.rglob("*.csv"):
        names, *rows = csv.reader(path.read_text("utf-8-sig").splitlines())
        yield path.name, [" ".join(row) for row in rows]
        for column in {"value", "rebuilt", "as_run"} & set(names) if "id" in names else []:
            cells = [(row[names.index("id")], row[names.index(column)]) for row in rows]
            yield from _by_exhibit(f"{path.name} {column}", cells)


def _by_exhibit(source, cells):
    tables = defaultdict(lambda: defaultdict(list))
    for id, value in cells:
        study, exhibit, rest = [*id.split("/", 2), ""][:3]
        tables[f"{source} {study}/{exhibit}"][rest.rpartition("/")[0]].append(value)
    for name, rows in tables.items():
        yield name, [f"{row} {' '.join(values)}" for row, values in rows.items()]


def pdf_tables(path):
    read = ["pdftotext", "-layout", "-enc", "UTF-8", path, "-"]
    text = subprocess.run(read, capture_output=True, encoding="utf-8", check=True).stdout
    for at, table in enumerate(re.split(r"Table.\d+\.\d+:", text)):
        yield f"{path.name} {at}", table.splitlines()


def word_tables(path):
    document = docx.Document(path)
    yield f"{path.name} text", [paragraph.text for paragraph in document.paragraphs]
    for at, table in enumerate(document.tables):
        yield f"{path.name} {at}", [" ".join(c.text for c in row.cells) for row in table.rows]


def _digits(number):
    return f"{number:.7e}".partition("e")[0].replace(".", "").rstrip("0")


def recovered(tables, closed):
    """Each formula that gives closed values back, with its place. `closed` has them by unit.

    A result counts if it rounds to a value of four or more digits, in any power of ten.
    """
    secrets = {}
    for unit, values in closed.items():
        digits = sorted({text for text in map(_digits, values) if len(text) > 3})
        lengths = np.array([len(text) for text in digits])
        secrets[unit] = np.array([float(f"0.{text}") for text in digits]), lengths
    leaks = []
    for name, rows in tables:
        hits, named = defaultdict(dict), set()
        for row in rows:
            for unit in (unit for unit in secrets if unit in row and len(secrets[unit][0])):
                numbers = [float(text.replace(",", "")) for text in NUMBER.findall(row)]
                usable = [(at, number) for at, number in enumerate(numbers) if number]
                tried = {("itself", at): number for at, number in usable}
                for (i, a), (j, b) in combinations(usable, 2):
                    tried |= {(how, i, j): formula(a, b) for how, formula in FORMULAS.items()}
                named |= {unit} if usable else set()
                mantissas, lengths = secrets[unit]
                for formula, result in tried.items():
                    mantissa = float(f"{result:.12e}".partition("e")[0]) / 10
                    # To the last digit that the value has, but no further than the seventh.
                    near = abs(mantissas - mantissa) < 0.5 * 10.0 ** -np.minimum(lengths, 7)
                    if near.any():
                        hits[formula][row] = unit  # A row that lists several units is one try.
                        if formula[0] == "itself" and lengths[near].max() >= UNMISTAKABLE_DIGITS:
                            leaks.append((name, formula, [unit]))
        enough = max(FEWEST_ROWS, len(named) / 2)
        units = {formula: sorted(set(by_row.values())) for formula, by_row in hits.items()}
        leaks += [(name, f, given) for f, given in units.items() if len(given) >= enough]
    return leaks


def main():
    from salmonref.workflow.audit.graph import Graph
    from salmonref.workflow.audit.manifest import read_manifest
    from salmonref.workflow.audit.run import Run
    from salmonref.workflow.report.site import public_run

    results = Path("results")
    manifest = read_manifest(results)
    graph = Graph(manifest["files"], manifest["steps"])
    closed = public_run(Run(results, graph), manifest["settings"]).measures(graph.files).values
    closed = {unit: values for unit, values in closed.items() if not unit.isdigit()}
    editions = {
        "the full report, as a control": site_tables(results / "report"),
        "the public site": site_tables(results / "public"),
        "the public PDF": pdf_tables(results / "report-public.pdf"),
        "the public Word file": word_tables(results / "report-public.docx"),
    }
    leaks = {name: recovered(tables, closed) for name, tables in editions.items()}
    for name, formulas in leaks.items():
        print(f"{name}: {len(formulas)} formulas give closed values")
    public = [leak for name in leaks if "public" in name for leak in leaks[name]]
    sys.exit("\n".join(map(str, public)) or None)


if __name__ == "__main__":
    main()
