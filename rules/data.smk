# Every dataset of the register, from its source to a tidy table.

# Without .snakemake, as in a copied project, Snakemake cannot tell what is out of date. This
# file is then newer than every result, so all is rebuilt and nothing stale is kept.
MEMORY = Path(".snakemake/salmonref/since")
if not MEMORY.exists():
    MEMORY.parent.mkdir(parents=True, exist_ok=True)
    MEMORY.touch()


@plainly
def stand_in_inputs(wildcards):
    if planner.source(wildcards.dataset).kind != "stand_in":
        return {}
    return {id: dataset(id) for id in planner.register[wildcards.dataset].stand_in_from}


rule tidy:
    # Raw files count by content, through the key, so they are not inputs here.
    input:
        MEMORY.as_posix(),
        unpack(stand_in_inputs),
    output:
        table="results/data/{dataset}.csv",
    wildcard_constraints:
        dataset="|".join(planner.register.entries),
    threads: 1
    resources:
        **HEAVY,
    params:
        **planned("scripts/tidy.py", lambda wildcards: planner.tidy_step(wildcards.dataset)),
    shell:
        STEP
