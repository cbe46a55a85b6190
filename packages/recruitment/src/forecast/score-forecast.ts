import { mean } from "@yearclass/stats";
import { z } from "zod";
import { QUANTILE_KEYS, type Quantiles } from "./quantiles.ts";

export const ForecastScore = z.object({
  score: z
    .number()
    .describe("Twice the mean pinball loss of the 5% to 95% quantiles of ln R. Lower is better."),
  within80: z.boolean(),
  within95: z.boolean(),
});
export type ForecastScore = z.infer<typeof ForecastScore>;

const SCORED_KEYS = QUANTILE_KEYS.slice(1, -1);

/**
 * Scores a forecast by the quantile approximation to the continuous ranked probability score
 * (Gneiting and Raftery 2007), on ln(R + offset). Pass the run's `skill.scoreOffset` to compare
 * with its hindcast. Where a zero meets no offset, a hundredth of the largest value stands in.
 */
export function scoreForecast(quantiles: Quantiles, observed: number, offset = 0): ForecastScore {
  const hasZero = Math.min(observed, quantiles["0.05"]) + offset <= 0;
  const start = hasZero ? Math.max(observed, quantiles["0.95"]) / 100 || 1 : offset;
  const logObserved = Math.log(observed + start);
  const losses = SCORED_KEYS.map((key) => {
    const error = logObserved - Math.log(quantiles[key] + start);
    return 2 * error * (Number(key) - Number(error < 0));
  });

  return {
    score: mean(losses),
    within80: observed >= quantiles["0.1"] && observed <= quantiles["0.9"],
    within95: observed >= quantiles["0.025"] && observed <= quantiles["0.975"],
  };
}
