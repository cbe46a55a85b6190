# lme4's fit of the Ricker curve with lake and year effects: the median of several, after one to warm up.
suppressMessages(library(lme4))
arguments <- commandArgs(trailingOnly = TRUE)
pairs <- subset(read.csv(arguments[1]), spawners > 0 & recruits > 0)
model <- log(recruits / spawners) ~ spawners + I(degree_days / 100) + (1 | stock) + (1 | year_class)

invisible(lmer(model, pairs))
seconds <- replicate(as.integer(arguments[2]), system.time(lmer(model, pairs), gcFirst = FALSE)[["elapsed"]])
cat(1000 * median(seconds))
