# The residual bootstrap of Beverton-Holt as a loop of nls, each fit started from the estimate.
arguments <- commandArgs(trailingOnly = TRUE)
pairs <- read.csv(arguments[1])
pairs$ln_recruits <- log(pairs$recruits)
curve <- ln_recruits ~ log(alpha * spawners / (1 + beta * spawners))
fit <- nls(curve, pairs, start = list(alpha = 0.01, beta = 0.002))
expected <- fitted(fit)
errors <- residuals(fit)

set.seed(1)
seconds <- system.time(for (replicate in seq_len(as.integer(arguments[2]))) {
  pairs$ln_recruits <- expected + sample(errors, replace = TRUE)
  suppressWarnings(try(nls(curve, pairs, start = coef(fit)), silent = TRUE))
})[["elapsed"]]
cat(1000 * seconds)
