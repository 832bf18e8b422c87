"""The lists of everything that a run made: exhibits, numbers, and tallies of verdicts."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from salmonref.audit.graph import Facts, Graph
from salmonref.audit.scorecard import VERDICTS
from salmonref.evidence import weakest
from salmonref.exhibits.paths import SUFFIXES, description_path, kind_of, product_files

EXHIBIT_COLUMNS = ["study", "exhibit", "status", "evidence", "path", "needs", "caption"]
NUMBER_COLUMNS = ["id", "value", "evidence", "source", "label"]
TALLIES = ("scorecard", "numbers")


def product_id(product: Facts) -> str:
    return f"{product['study']}/{product['name']}"


def path_of(product: Facts) -> str:
    return description_path(product["study"], product["name"])


def main_file(product: Facts) -> str:
    """The file that a user would open."""
    files = product_files(product["study"], product["name"])
    return files[1] if SUFFIXES[kind_of(product["name"])] else files[0]


def natural(name: str) -> tuple[Any, ...]:
    """A sort key that puts table_2 before table_10."""
    kind, _, rest = name.partition("_")
    return kind != "table", kind, (0, int(rest)) if rest.isdigit() else (1, rest)


def values_of(products: Iterable[Facts]) -> dict[str, Facts]:
    """Every value by id, with the product that holds it."""
    values: dict[str, Facts] = {}
    for product in products:
        for value in product["values"]:
            if value["id"] in values:
                raise ValueError(f"Two numbers have the id {value['id']}")
            values[value["id"]] = {**value, "product": product}
    return values


def exhibit_rows(products: Iterable[Facts], graph: Graph) -> list[Facts]:
    return [
        {
            "study": product["study"],
            "exhibit": product["name"],
            "status": product["status"],
            "evidence": graph.files[path_of(product)]["evidence"],
            "path": main_file(product),
            "needs": "; ".join(graph.needs([path_of(product)])),
            "caption": product["caption"],
        }
        for product in sorted(products, key=lambda p: (p["study"], natural(p["name"])))
        if kind_of(product["name"]) != "numbers"
    ]


def number_rows(values: Iterable[Facts]) -> list[Facts]:
    return [
        {**value, "source": main_file(value["product"])}
        for value in values
        if isinstance(value["value"], int | float)
    ]


def tallies(scorecard: list[Facts], products: list[Facts], graph: Graph) -> Facts:
    """Counts of verdicts by study and exhibit, as a product, so that they have lineage too."""
    values = []
    for study in dict.fromkeys(row["study"] for row in scorecard):
        rows = [row for row in scorecard if row["study"] == study]
        inputs = [path_of(product) for product in products if product["study"] == study]
        evidence = weakest(graph.files[path]["evidence"] for path in inputs)
        groups = {study: rows}
        for row in rows:
            groups.setdefault(f"{study}/{row['exhibit']}", []).append(row)
        for name, group in groups.items():
            counts = Counter(row["verdict"] for row in group)
            values += [
                {
                    "id": f"{TALLIES[0]}/{name}/{verdict}",
                    "label": f"Rows of scorecard.csv for {name} with the verdict {verdict}",
                    "row": name,
                    "value": counts[verdict],
                    "error": 0.0,
                    "evidence": evidence,
                    "inputs": inputs,
                }
                for verdict in VERDICTS
            ]
    study, name = TALLIES
    return {"study": study, "name": name, "caption": "Counts of verdicts", "values": values}
