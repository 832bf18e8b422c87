# Snakemake reads this on every run in this folder.
rerun-incomplete: true
# The default solves a linear program before each job, which costs more than it saves here.
scheduler: greedy
# A result that is merely touched, or copied, reruns nothing.
max-checksum-file-size: 200MB
# A rule's `run` block only starts its script, so it needs no second Snakemake of its own.
force-use-threads: true
