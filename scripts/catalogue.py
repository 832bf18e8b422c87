"""The lists of exhibits and numbers, the scorecard, and the documents' conclusions."""

from pathlib import Path

import pandas as pd

from salmonref.workflow.audit import catalogue, scorecard
from salmonref.workflow.audit.graph import Graph
from salmonref.workflow.exhibits.paths import in_document
from salmonref.workflow.steps.job import Job, run


def main(job: Job) -> None:
    products = job.read("products")
    graph = Graph.from_records(Path(), job.paths(["products"]))
    cells = scorecard.score(Path(), catalogue.values_of(products), graph)
    job.write("scorecard", pd.DataFrame(cells, columns=scorecard.COLUMNS, dtype=object))

    claims = catalogue.claim_rows(products)
    job.write("claims", pd.DataFrame(claims, columns=catalogue.CLAIM_COLUMNS, dtype=object))

    tallies = catalogue.tallies(cells, products, graph)
    job.write("tallies", tallies)
    numbers = catalogue.number_rows(catalogue.values_of([*products, tallies]).values())
    job.write("numbers", pd.DataFrame(numbers, columns=catalogue.NUMBER_COLUMNS, dtype=object))

    exhibits = pd.DataFrame(
        catalogue.exhibit_rows(products, graph), columns=catalogue.EXHIBIT_COLUMNS
    )
    printed = exhibits["exhibit"].map(in_document)
    job.write("exhibits", exhibits[printed])
    job.write("supplements", exhibits[~printed])


if __name__ == "__main__":
    run(main)
