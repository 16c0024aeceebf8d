# snakemake --profile profiles/slurm
# Needs snakemake-executor-plugin-slurm, and this folder on a disk that all nodes share.
executor: slurm
jobs: 100
retries: 1
latency-wait: 60
default-resources:
  mem_mb: 8000
  runtime: 120 # minutes
  # slurm_account: my-lab
  # slurm_partition: short
