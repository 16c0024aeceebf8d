# Runs one job of an R peer: Rscript peers.R JOB FILE THREADS.
# Prints the seconds from the table in memory to the answer, and then the answer.
args <- commandArgs(trailingOnly = TRUE)
absent <- function(what) {
  message(what)
  quit(status = 77)
}
use <- function(package) {
  if (!suppressMessages(require(package, character.only = TRUE))) absent(paste("R has no package", package))
}
use_mrpc <- function() {
  folder <- Sys.getenv("GOMRPC_R_MRPC")
  if (folder == "") return(use("MRPC"))
  use("pcalg")
  use("graph")
  for (file in list.files(file.path(folder, "R"), full.names = TRUE)) source(file)
}
timed <- function(work) {
  capture.output(seconds <- system.time(answer <- work)[["elapsed"]])
  cat(seconds, "\n")
  answer
}
print_pairs <- function(adjacent) {
  at <- which((adjacent != 0 | t(adjacent) != 0) & upper.tri(adjacent), arr.ind = TRUE)
  writeLines(paste(rownames(adjacent)[at[, 1]], rownames(adjacent)[at[, 2]]))
}

data <- read.csv(args[2], check.names = FALSE)
switch(args[1],
  skeleton = {
    use("pcalg")
    fit <- timed(skeleton(list(C = cor(data), n = nrow(data)), gaussCItest, alpha = 0.001, labels = names(data),
      method = "stable.fast", numCores = as.integer(args[3])))
    print_pairs(as(fit@graph, "matrix"))
  },
  paper = {
    use_mrpc()
    fit <- timed(MRPC(data, list(C = cor(data), n = nrow(data)), GV = sum(startsWith(names(data), "V")), FDR = 0.05,
      indepTest = "gaussCItest", labels = names(data), FDRcontrol = "LOND"))
    print_pairs(as(fit@graph, "matrix"))
  },
  trios = { # each three columns are a trio; the seconds are the processor's
    use_mrpc()
    values <- as.matrix(data)
    infer <- function(k) {
      MRPC(values[, 3 * k - 2:0], list(C = cor(values[, 3 * k - 2:0]), n = nrow(values)), GV = 1, FDR = 0.05,
        indepTest = "gaussCItest", labels = c("V", "G1", "G2"), FDRcontrol = "LOND")
    }
    sink(nullfile())
    for (k in 1:20) infer(k) # R compiles a function on its first calls
    time <- system.time(fits <- lapply(seq_len(ncol(values) / 3), infer))
    sink()
    cat(time[["user.self"]] + time[["sys.self"]], "\n")
    for (fit in fits) cat(t(as(fit@graph, "matrix")), "\n", sep = "")
  },
  robust = {
    use_mrpc()
    use("MASS")
    writeLines(format(timed(RobustCor(data, 0.005))$RR[1, ], digits = 12))
  },
  g2 = {
    use("bnlearn")
    data[] <- lapply(data, factor)
    print_pairs(amat(timed(pc.stable(data, test = "mi", alpha = 0.001, max.sx = 5, undirected = TRUE))))
  }
)
