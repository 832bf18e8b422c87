"""One file of seasons for each stock, so that a stock whose file is unchanged is not refitted."""

from pathlib import Path

from salmonref.coho_forecast.seasons import Tables, assemble
from salmonref.coho_forecast.simulation import STAND_IN_STREAM
from salmonref.files import slug
from salmonref.selection import Selection
from salmonref.steps.job import Job, run


def main(job: Job) -> None:
    evidence = {name: job.evidence(name) for name in Tables._fields}
    tables = Tables(*map(job.read, Tables._fields)).completed(evidence, job.rng(STAND_IN_STREAM))
    uses = ["releases", "recoveries", "effort", "survival"]
    simulated = job.evidence("recoveries") == "simulated"
    if simulated:
        uses += ["annual_effort", "summaries"]
        job.notice("With simulated recoveries, the gaps in effort and survival are simulated too.")
    rows, notices = assemble(tables, job.settings["stocks"], job.settings["training_years"])
    named = Selection(tables.recoveries, "stock", "year")
    for name in ("critical", "jack_rates", "catchability"):
        named.expect(job.settings["stocks"][name], f"coho_forecast.stocks.{name}")
    job.notice(*notices, *named.notices)
    Path(str(job.outputs["stocks"])).mkdir(parents=True, exist_ok=True)
    for stock, own in rows.groupby("stock"):
        borrowed = ["summaries"] if own["postseason"].isna().all() and not simulated else []
        job.write("stocks", own, member=f"{slug(stock)}.csv", uses=uses + borrowed)


if __name__ == "__main__":
    run(main)
