import { range, sum, tQuantile } from "@yearclass/stats";
import { type AbundanceScale, toScale } from "./abundance-scale.ts";
import { DF, type Opinion } from "./predictive.ts";

/** Each year's errors count this much of the next year's: how variable a stock is also drifts. */
export const ERROR_MEMORY = 0.8;

/** The factor 1 counts for this many trials. */
const PRIOR_TRIALS = 15;
const LOG_FACTORS = range(-12, 13).map((step) => step / 20);
const LEVELS = range(0, 10).map((step) => {
  const probability = (step + 0.5) / 10;
  return { probability, t: tQuantile(probability, DF.most) };
});

type Outcome = Opinion & { yearClass: number; observed: number };

/**
 * The factor on a region's spreads that would have scored best lately (Gneiting et al. 2005). It is
 * often under 1 where there are zeros, which the members fit as large errors and a forecast need not
 * reach for.
 */
export function bestSharpness(outcomes: readonly Outcome[], scale: AbundanceScale): number {
  const latest = outcomes.at(-1)?.yearClass ?? 0;
  const weights = outcomes.map(({ yearClass }) => ERROR_MEMORY ** (latest - yearClass));
  const floor = scale.hasZeros ? toScale(scale, scale.detectionLimit) : -Infinity;

  function lossAt(factor: number): number {
    let total = 0;
    outcomes.forEach(({ location, spread, observed }, trial) => {
      const weight = (weights[trial] as number) / spread;
      for (const { probability, t } of LEVELS) {
        const error = Math.max(floor, observed) - Math.max(floor, location + factor * spread * t);
        total += weight * error * (error < 0 ? probability - 1 : probability);
      }
    });
    return total;
  }

  const best = LOG_FACTORS.map((logFactor) => ({
    logFactor,
    loss: lossAt(Math.exp(logFactor)),
  })).reduce((best, next) => (next.loss < best.loss ? next : best));
  return Math.exp((best.logFactor * sum(weights)) / (sum(weights) + PRIOR_TRIALS));
}
