"""Where things are inside the report's folder."""

import re
from functools import cache

from salmonref.workflow.audit.graph import Facts
from salmonref.workflow.files import slug

OVERVIEW = "downloads/scorecard-overview.png"
OF_A_STOCK = re.compile(r"(\w+-[^/]+)/(table|figure)_\w+\.(csv|svg)")
# Each number's is needed several times.
anchor = cache(slug)


def study_page(study: str) -> str:
    """The lineage of all the numbers and exhibits of a study, or of a stock."""
    return f"lineage/{study}.html"


def product_page(product: Facts) -> str:
    return f"{study_page(product['study'])}#{product['name']}"


def value_anchor(value: Facts) -> str:
    return f"{study_page(value['product']['study'])}#{anchor(value['id'])}"


def dataset_page(id: str) -> str:
    return f"lineage/data-{id}.html"


def code_page(name: str) -> str:
    """A file of code, on the page of its folder."""
    folder, _, file = name.removeprefix("src/").rpartition("/")
    return f"lineage/code-{folder.replace('/', '-')}.html#{file}"


def scorecard_page(study: str) -> str:
    return f"lineage/scorecard-{study}-cells.html"


def agreement_plot(study: str) -> str:
    return f"downloads/scorecard-{study}-cells.png"


def setting_anchor(key: str) -> str:
    return f"lineage/settings.html#{slug(key)}"


def download(result: str) -> str:
    """A result's copy. A stock's data and vector figures share one archive, to spare files."""
    name = result.removeprefix("results/")
    stock = OF_A_STOCK.fullmatch(name)
    return f"downloads/{stock[1]}.zip" if stock else f"downloads/{name}"


def label(study: str, name: str) -> str:
    """Quarto's cross-reference label of an exhibit."""
    kind, _, rest = name.partition("_")
    return f"{'tbl' if kind == 'table' else 'fig'}-{study}-{rest}".replace("_", "-")
