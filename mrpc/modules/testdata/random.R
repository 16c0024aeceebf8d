# Writes random.tsv: the modules that WGCNA finds in random graphs. Run it in this
# folder. An argument sets the number of graphs.
suppressMessages(library(WGCNA))
# TOMsimilarity collects garbage on every call, which would take nearly all the time.
environment(TOMsimilarity) <- list2env(list(gc = function(...) NULL), parent = asNamespace("WGCNA"))
set.seed(1)
graphs <- as.integer(c(commandArgs(TRUE), 60)[1])
rows <- lapply(seq_len(graphs), function(case) {
  n <- sample(8:120, 1)
  a <- matrix(0, n, n)
  most <- sample(1:3, 1)
  hubs <- case %% 2
  for (i in 2:n) {
    earlier <- seq_len(i - 1)
    count <- min(i - 1, if (runif(1) < 0.1) 0 else sample(most, 1))
    parents <- sample(i - 1, count, prob = 1 + hubs * rowSums(a)[earlier])
    a[i, parents] <- a[parents, i] <- 1
  }
  shuffle <- sample(n)
  a <- a[shuffle, shuffle]
  size <- sample(c(1:10, 20), 1)
  d <- 1 - TOMsimilarity(a, verbose = 0)
  tree <- stats::hclust(as.dist(d), "average")
  split <- case %% 5
  modules <- cutreeHybrid(tree, d, deepSplit = split, pamRespectsDendro = TRUE, minClusterSize = size, verbose = 0)$labels
  ends <- which(a == 1 & upper.tri(a), arr.ind = TRUE) - 1
  words <- function(x) paste(x, collapse = " ")
  data.frame(size = size, split = split, edges = words(t(ends)), order = words(tree$order - 1), modules = words(modules))
})
write.table(do.call(rbind, rows), "random.tsv", sep = "\t", row.names = FALSE, quote = FALSE)
