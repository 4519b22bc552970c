# snakemake --profile profiles/slurm; see docs/cluster.md. Add slurm_partition and slurm_account
# under default-resources if your cluster needs them.
executor: slurm
jobs: 50
latency-wait: 60
slurm-init-seconds-before-status-checks: 10
default-resources:
  mem_mb: 1200
  runtime: 15 # minutes
