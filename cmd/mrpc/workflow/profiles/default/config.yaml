# Snakemake reads this on every run. After a failure, run the same command again.
cores: all
keep-going: true
rerun-incomplete: true
show-failed-logs: true
