import { at, mean, sumOfProducts } from "@yearclass/stats";
import type { Coefficients } from "./curves.ts";
import { type Design, fittedResponse } from "./design.ts";
import type { Estimate } from "./fitter.ts";
import type { RowSet, StockRecruitModel } from "./model.ts";
import type { Pair } from "./pairs.ts";

/** The rows that a set of models is compared on. */
export interface Sample {
  rows: RowSet;
  pairs: Pair[];
  spawners: Float64Array;
  response: Float64Array;
  covariates: Map<string, Float64Array>;
}

/** A model as it is stored, beside what further work on it needs. */
export interface Fit {
  model: StockRecruitModel;
  sample: Sample;
  design: Design;
  estimate: Estimate;
}

export function residualsOf(
  design: Design,
  response: Float64Array,
  coefficients: Coefficients,
): Float64Array {
  return fittedResponse(design, coefficients).map((fitted, row) => at(response, row) - fitted);
}

export function errorSum(
  design: Design,
  response: Float64Array,
  coefficients: Coefficients,
): number {
  const residuals = residualsOf(design, response, coefficients);
  return sumOfProducts(residuals, residuals);
}

/** Residuals below this variance are rounding. AICc stops there, and so stays finite. */
export function roundingVariance({ design, sample }: Pick<Fit, "design" | "sample">): number {
  return 1e-18 * (design.errors === "lognormal" ? 1 : mean(sample.response) ** 2);
}

export function isExact(fit: Fit): boolean {
  return fit.model.sigmaSquared <= roundingVariance(fit);
}
