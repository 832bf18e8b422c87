"""Passages that every chapter has, written from the run's records."""

from pathlib import Path

from salmonref.audit.catalogue import TALLIES, natural, path_of
from salmonref.audit.graph import Facts
from salmonref.audit.scorecard import VERDICTS, read_documents
from salmonref.data.dataset import SOURCE_WORDS
from salmonref.report import addresses
from salmonref.report.markdown import SMALL_IN_WORD, bullets, div, escape, pipe_table
from salmonref.report.vocabulary import Vocabulary, badge, spoken

EXAMPLES = 3
CAUSES = "These are the causes of the differences, with examples. Table numbers are the document's."
# More notices than this are folded away on a web page, except warnings.
OPEN_NOTICES = 3


class Sections:
    """Without a study, each covers the whole run."""

    def __init__(self, words: Vocabulary) -> None:
        self._words, self._run, self._study = words, words.run, words.study
        self._paths = [
            path_of(product)
            for product in self._run.products.values()
            if self._study in ("", product["study"])
        ]

    def datasets(self, lacking_only: bool = False) -> str:
        datasets = self._run.graph.datasets(self._paths)
        rows = [
            [
                self._words.link(escape(dataset["title"]), addresses.dataset_page(dataset["id"])),
                badge(dataset["evidence"] or "missing"),
                f"Supply {escape(dataset['wanted'])}"
                if dataset["lacking"]
                else escape(f"{dataset['credit']} · {SOURCE_WORDS[dataset['source']]}"),
            ]
            for dataset in sorted(datasets, key=lambda dataset: dataset["lacking"])
            if dataset["lacking"] or not lacking_only
        ]
        last = "What would complete it" if lacking_only else "Credit and source"
        table = pipe_table(["Dataset", "Evidence", last], rows)
        return div(".plain-table", table) if rows else ""

    def stand_ins(self) -> str:
        """A warning where results rest on invented series."""
        datasets = self._run.graph.datasets(self._paths)
        titles = [escape(d["title"]) for d in datasets if d["source"] == "stand_in"]
        warning = (
            "**Simulated data stand in here.** These datasets were not available, so results "
            f"marked *simulated* say nothing about real fish: {'; '.join(titles)}."
        )
        return div(".warning", warning) if titles else ""

    def notices(self) -> str:
        """What the chapter's own steps left out or remarked on."""
        steps = self._run.graph.chain(self._paths)
        rules = self._study.partition("-")[0]
        own = [s for s in steps if s["rule"] == "tidy" or s["rule"].startswith(rules)]
        said = dict.fromkeys(escape(notice) for step in own for notice in step["notices"])
        routine = [notice for notice in said if not notice.startswith("WARNING")]
        if not self._words.linked:
            blocks = list(said)  # Word would set a list in the body's type.
        elif len(routine) > OPEN_NOTICES:
            warnings = bullets([notice for notice in said if notice not in routine])
            summary = "<details><summary>Rows left out, and other remarks</summary>"
            blocks = [warnings, summary, bullets(routine), "</details>"]
        else:
            blocks = [bullets(list(said))]
        return (
            div(f".notices {SMALL_IN_WORD}", "**Notices from this run**", *blocks) if said else ""
        )

    def tally(self, name: str) -> list[str]:
        return [self._words.number(f"{TALLIES[0]}/{name}/{v}", marked=False) for v in VERDICTS]

    def comparison(self) -> str:
        """Verdicts by exhibit, then the differences by cause."""
        cells = [row for row in self._run.scorecard.values() if row["study"] == self._study]
        exhibits = sorted({cell["exhibit"] for cell in cells}, key=natural)
        rows = [[spoken(name), *self.tally(f"{self._study}/{name}")] for name in exhibits]
        table = pipe_table(["Printed in", *map(str.capitalize, VERDICTS)], rows)
        causes: dict[str, list[Facts]] = {}
        for cell in cells:
            if cell["verdict"] == "differs":
                causes.setdefault(cell["reason"], []).append(cell)
        items = [f"{escape(reason)}\n{self._examples(found)}" for reason, found in causes.items()]
        whole = self._words.link("The scorecard", f"lineage/scorecard-{self._study}-cells.html")
        lead = f"{whole} lists every printed value." + (f" {CAUSES}" if items else "")
        return "\n\n".join([div(".plain-table", table), lead, bullets(items)])

    def readings(self) -> str:
        """How the document's program evidently ran, and how well that reproduces its numbers."""
        readings = read_documents(Path())[self._study].get("readings", [])

        def count(name: str) -> str:
            return self._words.number(f"{TALLIES[0]}/{self._study}/as_run/{name}", marked=False)

        items = [
            f"**{escape(r['name'])}** ({escape(r['where'])}). {escape(r['reading'])}"
            for r in readings
        ]
        score = (
            f"We chose on {count('chosen')} printed values, of which {count('chosen_match')} match "
            f"as run. Of {count('others')} other informative values, {count('others_match')} match "
            f"as run, and {count('others_match_as_written')} as written."
        )
        return "\n\n".join([bullets(items), score])

    def _examples(self, cells: list[Facts]) -> str:
        """A sublist, spread over the cells so that it is not all from one row."""
        return "\n".join(map(self._example, cells[:: -(-len(cells) // EXAMPLES)]))

    def _example(self, cell: Facts) -> str:
        value, decimals = self._run.values[cell["id"]], len(cell["published"].partition(".")[2])
        # Rounded as in print, a small difference would look like a match.
        finer = abs(value["value"]) < 100 and value["value"] % 1
        ours = self._words.number(cell["id"], f",.{decimals + bool(finer)}f")
        place = "the text" if cell["exhibit"] == "text" else spoken(cell["exhibit"])
        pair = f"{ours} here, {self._words.printed(cell['id'])} in {place}"
        return f"    - [{escape(value['label'])} — {pair}]{{.examples}}"
