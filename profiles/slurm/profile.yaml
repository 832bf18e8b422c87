# snakemake --profile profiles/slurm; it needs the extra salmonref[slurm]. docs/cluster.md explains.
executor: slurm
jobs: 50
# Each rule declares its own threads, memory and time. Name your account and partition here:
# default-resources:
#   slurm_account: my-account
#   slurm_partition: short
# A shared file system may show a finished file late.
latency-wait: 60
# Most jobs take seconds, so the default wait before asking would be most of a run.
slurm-init-seconds-before-status-checks: 5
