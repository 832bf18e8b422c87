# snakemake --profile profiles/slurm; it needs the extra salmonref[slurm]. docs/cluster.md explains.
executor: slurm
jobs: 50
# What a job gets unless its rule says otherwise. Name your account and partition here too.
default-resources:
  mem_mb: 2000
  runtime: 60
  # slurm_account: my-account
  # slurm_partition: short
# A shared file system may show a finished file late.
latency-wait: 60
# Most jobs take seconds, so the default wait before asking would be most of a run.
slurm-init-seconds-before-status-checks: 5
