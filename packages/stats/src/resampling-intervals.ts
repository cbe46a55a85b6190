import { z } from "zod";
import { at } from "./arrays.ts";
import { normalCdf, normalQuantile } from "./distributions.ts";
import { mean, sortedQuantile, sum, variance } from "./summaries.ts";

export const OpenInterval = z
  .object({ lower: z.number().nullable(), upper: z.number().nullable() })
  .describe("An end is null where the data put no bound on that side.");
export type OpenInterval = z.infer<typeof OpenInterval>;

/** JSON has no infinity, so a figure without bound is null. */
export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** The percentile interval of replicates in ascending order, of which some may be infinite. */
export function percentileInterval(sorted: Float64Array, confidence: number): OpenInterval {
  const tail = (1 - confidence) / 2;
  return {
    lower: finiteOrNull(sortedQuantile(sorted, tail)),
    upper: finiteOrNull(sortedQuantile(sorted, 1 - tail)),
  };
}

/**
 * The bias-corrected and accelerated interval (Efron and Tibshirani 1993, eqs. 14.10 to 14.15).
 * Null where every replicate lies on one side of the estimate, or a jackknife value is infinite.
 */
export function bcaInterval(
  sorted: Float64Array,
  estimate: number,
  jackknifed: readonly number[],
  confidence: number,
): OpenInterval | null {
  const bias = normalQuantile(sorted.filter((value) => value < estimate).length / sorted.length);
  const centre = mean(jackknifed);
  const moment = (power: number): number => sum(jackknifed.map((x) => (centre - x) ** power));
  const acceleration = moment(3) / (6 * moment(2) ** 1.5);
  if (!Number.isFinite(bias + acceleration)) return null;

  const end = (probability: number): number | null => {
    const shifted = bias + normalQuantile(probability);
    if (acceleration * shifted >= 1) return null;
    const adjusted = normalCdf(bias + shifted / (1 - acceleration * shifted));
    return finiteOrNull(sortedQuantile(sorted, adjusted));
  };
  return { lower: end((1 - confidence) / 2), upper: end((1 + confidence) / 2) };
}

/** The jackknife's bias and standard error, from the estimates with each group left out. */
export function jackknifeSummary(
  estimate: number,
  jackknifed: readonly number[],
): { bias: number | null; se: number | null } {
  const groups = jackknifed.length;
  return {
    bias: finiteOrNull((groups - 1) * (mean(jackknifed) - estimate)),
    se: finiteOrNull((groups - 1) * Math.sqrt(variance(jackknifed) / groups)),
  };
}

/** A draw with replacement, added to `fitted`: one replicate of the residual bootstrap. */
export function withResampledResiduals(
  fitted: Float64Array,
  residuals: Float64Array,
  random: { integer(count: number): number },
): Float64Array {
  const replicate = fitted.slice();
  for (let i = 0; i < replicate.length; i++) {
    replicate[i] = (replicate[i] as number) + at(residuals, random.integer(residuals.length));
  }
  return replicate;
}
