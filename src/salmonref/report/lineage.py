"""The pages behind the report's links: trails, datasets, code, settings and printed values.

They are static HTML, so they work from file:// under either renderer and can be checked.
"""

from pathlib import Path
from typing import Any

import jinja2
import yaml
from markupsafe import Markup, escape

from salmonref.audit.catalogue import path_of
from salmonref.audit.graph import Facts
from salmonref.audit.run import Run
from salmonref.data.dataset import SOURCE_WORDS
from salmonref.evidence import MEANINGS
from salmonref.exhibits.paths import kind_of, product_files
from salmonref.exhibits.text import SUBSCRIPT, shown
from salmonref.files import slug
from salmonref.report import addresses
from salmonref.report.book import QUICK, list_pages
from salmonref.steps.code import locate, module_files


def _as_yaml(value: Any) -> str:
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    # Inner lists and mappings fit on a line, but the outermost one should not get braces.
    flat = isinstance(value, dict) and not any(isinstance(v, dict | list) for v in value.values())
    flow = False if flat else None
    text = yaml.dump(
        value, None, dumper, sort_keys=False, allow_unicode=True, default_flow_style=flow
    )
    return text.removesuffix("...\n").strip()


def _lowered(text: str) -> Markup:
    return Markup(SUBSCRIPT.sub(r"<sub>\1</sub>", escape(text)))


def _trails(run: Run, product: Facts) -> list[Facts]:
    """The whole product's trail, then one for each set of inputs that its values use."""
    sets: dict[tuple[str, ...], list[Facts]] = {}
    sets[tuple(run.graph.files[path_of(product)]["inputs"])] = []
    for value in product["values"]:
        sets.setdefault(tuple(value["inputs"]), []).append(value)
    return [{"cards": cards, **run.trail(product, list(inputs))} for inputs, cards in sets.items()]


def write_lineage(run: Run, settings: Facts, sources: Path, site: Path, renderer: str) -> None:
    datasets = run.graph.datasets(run.graph.files)
    groups = {dataset["id"]: run.grouped_rows(dataset) for dataset in datasets}
    jinja = jinja2.Environment(
        loader=jinja2.FileSystemLoader(sources / "lineage"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    jinja.filters |= {"slug": slug, "yaml": _as_yaml, "lowered": _lowered, "shown": shown}
    jinja.globals |= {"run": run, "at": addresses, "groups": groups, "renderer": renderer}
    jinja.globals |= {"meanings": MEANINGS, "source_words": SOURCE_WORDS}
    jinja.globals |= {"banner": QUICK if settings["quick"] else "", "module_files": module_files}
    (site / "lineage").mkdir(exist_ok=True)

    def write(address: str, template: str, **facts: Any) -> None:
        (site / address).write_text(jinja.get_template(template).render(facts), encoding="utf-8")

    studies = {product["study"] for product in run.products.values()}
    homes = {page.study: page.key for page in list_pages(sources, studies)}
    for product in run.products.values():
        study, name = product["study"], product["name"]
        home = f"{homes.get(study, 'index')}.html"
        if kind_of(name) != "numbers" and study in homes:
            home += f"#{addresses.label(study, name)}"
        write(
            addresses.product_page(product),
            "product.html",
            product=product,
            trails=_trails(run, product),
            files=product_files(study, name)[1:],
            home=home,
        )
    for dataset in datasets:
        write(addresses.dataset_page(dataset["id"]), "dataset.html", dataset=dataset)
    code = {name: hash for step in run.graph.steps.values() for name, hash in step["code"].items()}
    for name, hash in code.items():
        lines = locate(Path(), name).read_text(encoding="utf-8").splitlines()
        write(addresses.code_page(name), "code.html", name=name, hash=hash, lines=lines)
    for study in {row["study"] for row in run.scorecard.values()}:
        cells = [row for row in run.scorecard.values() if row["study"] == study]
        write(f"lineage/scorecard-{study}-cells.html", "scorecard.html", study=study, cells=cells)
    write("lineage/settings.html", "settings.html", settings=settings)
