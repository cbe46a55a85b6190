# What a biometrician would script for one season: pooled curves, a bootstrap, the tree, the mixed
# models, and a hindcast of the mixed model over the last ten year classes.
suppressMessages({
  library(lme4)
  library(rpart)
})
surveys <- read.csv(commandArgs(trailingOnly = TRUE)[1])
covariates <- "scale(degree_days) + scale(ice_off_day) + scale(spring_temp_cv) + log(area_ha)"
effects <- "(1 | stock) + (1 | year_class)"

seconds <- system.time({
  pairs <- subset(surveys, spawners > 0 & recruits > 0)
  pairs$ln_ratio <- log(pairs$recruits / pairs$spawners)
  ricker <- lm(ln_ratio ~ spawners, pairs)
  cushing <- lm(log(recruits) ~ log(spawners), pairs)
  saila_lorda <- lm(log(recruits) ~ log(spawners) + spawners, pairs)
  beverton_holt <- nls(ln_ratio ~ a - log(1 + b * spawners), pairs, start = list(a = 0.3, b = 0.03))

  set.seed(1)
  refits <- replicate(1000, {
    resampled <- fitted(ricker) + sample(residuals(ricker), replace = TRUE)
    coef(lm(resampled ~ pairs$spawners))
  })

  tree <- rpart(
    residuals(ricker) ~ factor(year_class) + degree_days + ice_off_day + spring_temp_cv + area_ha,
    pairs, control = rpart.control(cp = 0.05, minbucket = 5, xval = 0)
  )
  by_year <- anova(ricker, update(ricker, . ~ . + factor(year_class)), update(ricker, . ~ . * factor(year_class)))
  mixed <- lmer(paste("ln_ratio ~ spawners +", covariates, "+", effects), pairs)

  level <- paste("log1p(recruits) ~", covariates, "+", effects)
  latest <- lmer(level, surveys)
  for (year in tail(sort(unique(surveys$year_class)), 10)) {
    past <- lmer(level, subset(surveys, year_class < year))
    predict(past, subset(surveys, year_class == year), allow.new.levels = TRUE)
  }
})[["elapsed"]]
cat(1000 * seconds)
