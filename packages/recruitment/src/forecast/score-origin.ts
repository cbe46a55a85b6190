import { mean, median } from "@yearclass/stats";
import { type Baseline, baselinesOf } from "./baselines.ts";
import { type Forecaster, forecasterOf } from "./forecaster.ts";
import { isWeak, named, type Survey } from "./history.ts";
import { chanceBelow, quantilesOf } from "./predictive.ts";
import { quantileScore } from "./quantile-score.ts";
import { keyQuantiles } from "./quantiles.ts";
import { targetOf } from "./replay.ts";
import type { HindcastForecast } from "./results.ts";
import { type ForecastScore, scoreForecast } from "./score-forecast.ts";
import type { Target } from "./state-space/project.ts";

/** One hindcast, scored beside its baselines and beside itself with each predictor withheld. */
export interface ScoredHindcast extends ForecastScore {
  forecast: HindcastForecast;
  weak: boolean;
  pastWeakShare: number;
  baselines: Record<Baseline, number>;
  /** In the order of the model's covariates and stages. Null where the value was unknown. */
  without: Record<"covariates" | "stages", (number | null)[]>;
}

/** Zeros have no logarithm, so scores add a tenth of the median catch to every value. */
export function scoreOffsetOf(surveys: readonly Survey[]): number {
  const positive = surveys.map((survey) => survey.recruits).filter((recruits) => recruits > 0);
  return positive.length === surveys.length || positive.length === 0 ? 0 : median(positive) / 10;
}

/** Scores the forecaster that was fitted to `history` on surveys of the next year class. */
export function scoreOrigin(
  forecaster: Forecaster,
  history: readonly Survey[],
  surveys: readonly Survey[],
  offset: number,
): ScoredHindcast[] {
  const { model } = forecaster;
  const baselinesFor = baselinesOf(history, offset);
  const pastWeakShare = mean(
    history.map(({ recruits }) => Number(isWeak(recruits, model.weakBelow))),
  );
  const lacking = model.covariates.map((name) => ({ name, rival: forecasterOf(model, name) }));

  return surveys.map((survey) => {
    const { waterbody, yearClass, recruits: observed } = survey;
    const target = targetOf(survey);
    const predictive = forecaster.predict(target);
    const quantiles = keyQuantiles(quantilesOf(predictive));
    const baselines = baselinesFor(waterbody);
    const scoreOf = (rival: number[]): number => quantileScore(rival, observed, offset);
    const scoreBy = (rival: Forecaster, asked: Target): number =>
      scoreOf(quantilesOf(rival.predict(asked)));
    const { score, within80, within95 } = scoreForecast(quantiles, observed, offset);
    const pZero = chanceBelow(predictive, 0);
    const pWeak = chanceBelow(predictive, model.weakBelow);

    return {
      score,
      within80,
      within95,
      forecast: { waterbody, yearClass, observed, quantiles, pZero, pWeak },
      weak: isWeak(observed, model.weakBelow),
      pastWeakShare,
      baselines: {
        region_history: scoreOf(baselines.region_history),
        waterbody_mean: scoreOf(baselines.waterbody_mean),
        last_five: scoreOf(baselines.last_five),
      },
      without: {
        covariates: lacking.map(({ name, rival }) =>
          named(survey.covariates, name) === null ? null : scoreBy(rival, target),
        ),
        stages: model.stages.map((name) =>
          named(survey.stages, name) === null
            ? null
            : scoreBy(forecaster, withoutStage(target, name)),
        ),
      },
    };
  });
}

function withoutStage(target: Target, stage: string): Target {
  const others = Object.entries(target.inputs.stages ?? {}).filter(([name]) => name !== stage);
  return { ...target, inputs: { ...target.inputs, stages: Object.fromEntries(others) } };
}
