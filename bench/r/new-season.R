# What a biometrician would run for a new Wisconsin season: the pooled curves with each set of
# covariates, their bootstraps, the tree, the mixed models, and a ten-year hindcast of one.
suppressPackageStartupMessages({
  library(lme4)
  library(rpart)
})
path <- commandArgs(trailingOnly = TRUE)[1]
replicates <- 200 # As many as Yearclass draws for this many pairs.

season <- function() {
  lakes <- read.csv(path)
  lakes$warmth <- as.vector(scale(lakes$degree_days))
  lakes$size <- log(lakes$area_ha)
  pairs <- subset(lakes, spawners > 0 & recruits > 0)
  pairs$y <- log(pairs$recruits)

  curves <- list(
    constant = list("a", list(a = 2)),
    proportional = list("a + log(spawners)", list(a = 0)),
    cushing = list("a + g * log(spawners)", list(a = 1, g = 0.5)),
    ricker = list("a + log(spawners) - b * spawners", list(a = 0.3, b = 0.02)),
    beverton_holt = list("a + log(spawners) - log(1 + b * spawners)", list(a = 0.5, b = 0.05)),
    shepherd = list("a + log(spawners) - log(1 + (b * spawners)^g)", list(a = 0.5, b = 0.05, g = 1)),
    saila_lorda = list("a + g * log(spawners) - b * spawners", list(a = 0.3, b = 0.02, g = 1))
  )
  effects <- list(
    list("", list()),
    list("+ w * warmth", list(w = 0)),
    list("+ s * size", list(s = 0)),
    list("+ w * warmth + s * size", list(w = 0, s = 0))
  )
  fit <- function(form, data, start) suppressWarnings(try(nls(form, data, start), silent = TRUE))
  bootstrap <- function(model, data) {
    for (replicate in seq_len(replicates)) {
      data$y <- fitted(model) + sample(residuals(model), replace = TRUE)
      fit(formula(model), data, coef(model))
    }
  }

  complete <- pairs[complete.cases(pairs[c("warmth", "size")]), ]
  with_effects <- list()
  for (curve in curves) for (effect in effects) {
    plain <- effect[[1]] == ""
    form <- as.formula(paste("y ~ 0 * spawners +", curve[[1]], effect[[1]]))
    model <- fit(form, if (plain) pairs else complete, c(curve[[2]], effect[[2]]))
    if (inherits(model, "try-error")) next
    if (plain) bootstrap(model, pairs) else with_effects <- c(with_effects, list(model))
  }
  bootstrap(with_effects[[which.min(sapply(with_effects, AIC))]], complete)

  pairs$residual <- residuals(lm(log(recruits / spawners) ~ spawners, pairs))
  rpart(residual ~ factor(year_class) + warmth + size, pairs, cp = 0.05, minbucket = 5, xval = 0)
  lmer(log(recruits / spawners) ~ spawners + warmth + size + (1 | stock) + (1 | year_class), pairs)

  level <- log(recruits + 0.5) ~ warmth + size + (1 | stock) + (1 | year_class)
  lmer(level, lakes)
  for (year in max(lakes$year_class) - 9:0) {
    past <- lmer(level, subset(lakes, year_class < year))
    predict(past, subset(lakes, year_class == year), allow.new.levels = TRUE)
  }
}

set.seed(1)
cat(1000 * system.time(suppressMessages(season()))[["elapsed"]])
