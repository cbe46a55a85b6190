import { mean, median, notEstimable } from "@yearclass/stats";
import { z } from "zod";
import type { Fit } from "./fit.ts";
import type { Estimate } from "./fitter.ts";
import { parameterColumns } from "./resample.ts";

export const Corrections = z.array(
  z.object({
    name: z.string(),
    plain: z.number(),
    corrected: z.number().nullable().describe("Null where the refits ran to a limit of the curve."),
  }),
);

export const DEGENERATE = notEstimable(
  "collinear",
  "The curve cannot be fitted to the simulated spawners.",
);

/** Each simulated fit costs a pass over the pairs, and large samples need few. */
export function simulationsFor(fit: Fit, most: number): number {
  return 2 * Math.ceil(Math.min(most, (most * 100) / fit.model.pairs) / 2);
}

/** Means, or medians for the curves whose refits can run to a limit. */
export function centresOf(fit: Fit, refits: readonly Estimate[]): number[] {
  return parameterColumns(fit, refits).map(fit.design.curve.family.linear ? mean : median);
}
