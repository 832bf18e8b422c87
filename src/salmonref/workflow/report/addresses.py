"""Where things are inside the report's folder."""

from functools import cache
from pathlib import PurePosixPath

from salmonref.workflow.audit.graph import Facts
from salmonref.workflow.files import slug

OVERVIEW = "downloads/scorecard-overview.png"
# Each number's is needed several times.
anchor = cache(slug)


def product_page(product: Facts) -> str:
    return f"lineage/{product['study']}-{product['name']}.html"


def value_anchor(value: Facts) -> str:
    return f"{product_page(value['product'])}#{anchor(value['id'])}"


def dataset_page(id: str) -> str:
    return f"lineage/data-{id}.html"


def code_page(name: str) -> str:
    return f"lineage/code-{name.removeprefix('src/').replace('/', '-')}.html"


def scorecard_page(study: str) -> str:
    return f"lineage/scorecard-{study}-cells.html"


def agreement_plot(study: str) -> str:
    return f"downloads/scorecard-{study}-cells.png"


def setting_anchor(key: str) -> str:
    return f"lineage/settings.html#{slug(key)}"


def download(result: str) -> str:
    return f"downloads/{PurePosixPath(result).relative_to('results')}"


def label(study: str, name: str) -> str:
    """Quarto's cross-reference label of an exhibit."""
    kind, _, rest = name.partition("_")
    return f"{'tbl' if kind == 'table' else 'fig'}-{study}-{rest}".replace("_", "-")
