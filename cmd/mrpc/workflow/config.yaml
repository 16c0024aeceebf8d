# Each tissue gets results/TISSUE/trios.tsv. Paths start from this folder.
tissues:
  liver:
    expression: data/liver.expression.bed.gz
    genotypes: data/genotypes.vcf.gz
    covariates: data/liver.covariates.txt # optional
    # pairs: data/liver.leads.tsv         # optional: variant, gene1 and perhaps gene2

trios:
  shards: 4
  options: --rank-normal --hits 0.05 # see: mrpc help trios

# This adds results/TISSUE/bootstrap.tsv: the tissue's network, with each edge's support.
# bootstrap:
#   resamples: 100
#   shards: 10
#   options: --rank-normal --method refined # see: mrpc help infer

threads: 1 # for each shard
mrpc: mrpc # the command, as every node finds it
