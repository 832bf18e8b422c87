"""The pages behind the report's links: trails, datasets, code, settings and printed values.

They are static HTML, so they work from file:// under either renderer and can be checked.
"""

import ast
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
import yaml
from markupsafe import Markup, escape

from salmonref.core.wording import spans
from salmonref.workflow.audit.catalogue import path_of
from salmonref.workflow.audit.graph import Facts
from salmonref.workflow.audit.run import Run
from salmonref.workflow.data.dataset import SOURCE_WORDS
from salmonref.workflow.evidence import MEANINGS
from salmonref.workflow.exhibits.paths import kind_of, product_files
from salmonref.workflow.exhibits.text import SUBSCRIPT, shown
from salmonref.workflow.report import addresses
from salmonref.workflow.report.book import QUICK
from salmonref.workflow.report.pages import list_pages
from salmonref.workflow.report.printed import MARKS, as_run_id, cells_of, is_informative
from salmonref.workflow.report.public import withheld_files
from salmonref.workflow.steps.code import locate, module_files


def _as_yaml(value: Any) -> str:
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    # Inner lists and mappings fit on a line, but the outermost one should not get braces.
    flat = isinstance(value, dict) and not any(isinstance(v, dict | list) for v in value.values())
    flow = False if flat else None
    text = yaml.dump(
        value, None, dumper, sort_keys=False, allow_unicode=True, default_flow_style=flow
    )
    return text.removesuffix("...\n").strip()


def lowered(text: str) -> Markup:
    """Plain text as HTML, with its subscripts. On Markup, `sub` would escape the new tags."""
    return Markup(SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text))))


def _trails(run: Run, product: Facts) -> list[Facts]:
    """The whole product's trail, then one for each set of inputs that its values use."""
    sets: dict[tuple[str, ...], list[Facts]] = {}
    sets[tuple(run.graph.files[path_of(product)]["inputs"])] = []
    for value in product["values"]:
        sets.setdefault(tuple(value["inputs"]), []).append(value)
    return [{"cards": cards, **run.trail(product, list(inputs))} for inputs, cards in sets.items()]


def _origins(run: Run, dataset: Facts) -> dict[str, list[str]]:
    """Whether each row is the source's, corrected or added, grouped as `Run.grouped_rows` does."""
    origins: dict[str, list[str]] = {}
    if listed := run.graph.files[dataset["path"]].get("origins"):
        first = dataset["key"][0] if dataset["key"] else ""
        named = first and dataset["columns"][first]["type"] == "name"
        for origin, row in zip(listed, run.rows(dataset["path"]), strict=True):
            origins.setdefault(row[first] if named else "", []).append(origin)
    return origins


def _functions(name: str) -> dict[int, int]:
    """The first and last lines of each function in a file of code, decorators included."""
    source = locate(Path(), name).read_text(encoding="utf-8")
    found = (node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef))
    return {
        (f.decorator_list[0] if f.decorator_list else f).lineno: f.end_lineno or 0 for f in found
    }


def write_lineage(run: Run, settings: Facts, sources: Path, site: Path, renderer: str) -> None:
    """Write the pages of site/lineage from the templates in sources/lineage."""
    datasets = run.graph.datasets(run.graph.files)
    groups = {dataset["id"]: run.grouped_rows(dataset) for dataset in datasets}
    jinja = jinja2.Environment(
        loader=jinja2.FileSystemLoader(sources / "lineage"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    jinja.filters |= {
        "slug": addresses.anchor,
        "yaml": _as_yaml,
        "lowered": lowered,
        "shown": shown,
    }
    jinja.globals |= {"run": run, "at": addresses, "groups": groups, "renderer": renderer}
    jinja.globals |= {"meanings": MEANINGS, "source_words": SOURCE_WORDS}
    jinja.globals |= {"banner": QUICK if settings["quick"] else "", "module_files": module_files}
    jinja.globals |= {"withheld": withheld_files(run), "marks": MARKS, "as_run_id": as_run_id}
    jinja.filters |= {"spans": spans, "informative": is_informative}
    jinja.globals["functions_of"] = functions_of = cache(_functions)
    # Most steps stand behind many numbers, so each is described once.
    parts: Any = jinja.get_template("parts.html").module
    jinja.globals["described"] = cache(lambda name: parts.step_facts(run.graph.steps[name]))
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
        origins = _origins(run, dataset)
        write(
            addresses.dataset_page(dataset["id"]), "dataset.html", dataset=dataset, origins=origins
        )
    code = {name: hash for step in run.graph.steps.values() for name, hash in step["code"].items()}
    makers = {p["function"]["module"] for p in run.products.values() if "function" in p}
    linked_into = {module_files(module)[-1] for module in makers}
    for name, hash in code.items():
        lines = locate(Path(), name).read_text(encoding="utf-8").splitlines()
        listing = {"lines": lines, "functions": functions_of(name) if name in linked_into else {}}
        write(addresses.code_page(name), "code.html", name=name, hash=hash, **listing)
    for study in {row["study"] for row in run.scorecard.values()}:
        cells, home = cells_of(run, study), f"{homes.get(study, 'index')}.html"
        write(
            addresses.scorecard_page(study), "scorecard.html", study=study, cells=cells, home=home
        )
    write("lineage/settings.html", "settings.html", settings=settings)
