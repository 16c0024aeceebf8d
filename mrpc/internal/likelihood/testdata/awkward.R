# Writes awkward.csv and awkward.tsv: mi-cg tests by bnlearn 4.8.3 on columns with
# rare levels, empty strata and collinear predictors. Run it in this folder.
library(bnlearn)
set.seed(1)
n <- 60
d <- data.frame(V1 = rbinom(n, 2, 0.5), V2 = rbinom(n, 1, 0.5))
d$V3 <- ifelse(d$V1 == 0, 0, rbinom(n, 1, 0.6)) # one combination with V1 never occurs
d$V4 <- c(2, rbinom(n - 1, 1, 0.5))             # a level with one sample
d$V5 <- c(rbinom(n - 3, 1, 0.5), 2, 2, 2)       # and one with three
d$T1 <- round(d$V1 + rnorm(n), 2)
d$T2 <- round(d$T1 + rnorm(n), 2)
d$T3 <- round(rnorm(n), 2)
d$T4 <- d$T1 + d$T3
d$T5 <- ifelse(d$V2 == 0, 1, round(rnorm(n), 2)) # constant in one stratum
write.csv(d, "awkward.csv", row.names = FALSE, quote = FALSE)
d[1:5] <- lapply(d[1:5], factor)
tests <- NULL
while (NROW(tests) < 250) {
  v <- sample(names(d), sample(2:5, 1))
  if (length(unique(substr(v, 1, 1))) == 1) next
  r <- if (length(v) == 2) ci.test(v[1], v[2], data = d, test = "mi-cg") else ci.test(v[1], v[2], v[-(1:2)], data = d, test = "mi-cg")
  tests <- rbind(tests, data.frame(
    x = v[1], y = v[2], given = paste(v[-(1:2)], collapse = ","),
    statistic = signif(r$statistic, 10), df = r$parameter, p = signif(r$p.value, 10)
  ))
}
write.table(tests, "awkward.tsv", sep = "\t", row.names = FALSE, quote = FALSE)
