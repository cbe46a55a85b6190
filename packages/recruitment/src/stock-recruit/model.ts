import { z } from "zod";
import { CURVES, CurveName } from "./curves.ts";
import type { CovariateForm } from "./settings.ts";

export const ParameterEstimate = z.object({
  name: z.string(),
  estimate: z.number(),
  se: z.number().nullable().describe("Null where the fit is a limit of the curve."),
  lower: z.number().nullable(),
  upper: z.number().nullable(),
  p: z.number().nullable().describe("Of the t-test against zero."),
});
export type ParameterEstimate = z.infer<typeof ParameterEstimate>;

export const RowSet = z
  .enum(["all", "complete"])
  .describe("Every pair, or, where some lack a covariate, the pairs that have them all.");
export type RowSet = z.infer<typeof RowSet>;

export const StockRecruitModel = z.object({
  curve: CurveName,
  covariates: z.array(z.string()),
  equation: z.string(),
  parameters: z
    .record(z.string(), z.number())
    .describe("lnAlpha, beta and gamma, and each covariate's coefficient under its name."),
  sse: z.number().describe("On ln R, or on R where normal errors were asked for."),
  aicc: z.number(),
  rows: RowSet,
  pairs: z.int(),
  deltaAicc: z.number().describe("From the best model on the same rows."),
  weight: z.number().describe("The Akaike weight among the models on the same rows."),
  k: z.int().describe("The number of parameters, σ among them."),
  df: z.int(),
  sigmaSquared: z.number().describe("SSE / n, as in AICc."),
  rSquared: z
    .number()
    .nullable()
    .describe("On the scale of `sse`, never on ln(R/S). Negative if a level line fits better."),
  admissible: z.boolean(),
  identified: z.boolean(),
  notIdentifiedBecause: z.string().nullable(),
  estimates: z.array(ParameterEstimate),
  correlations: z.array(z.array(z.number())).nullable(),
  covariance: z
    .array(z.array(z.number()))
    .describe("In the order of `estimates`. At a limit of the curve, β and γ count as known."),
});
export type StockRecruitModel = z.infer<typeof StockRecruitModel>;

export const UnfittedModel = z.object({
  curve: CurveName,
  covariates: z.array(z.string()),
  rows: RowSet,
  code: z.string(),
  reason: z.string(),
});
export type UnfittedModel = z.infer<typeof UnfittedModel>;

/** Burnham and Anderson's (2002) AICc for least squares, where `k` counts σ too. */
export function aicc(sigmaSquared: number, k: number, n: number): number {
  return n * Math.log(sigmaSquared) + (2 * k * n) / (n - k - 1);
}

const RESERVED_NAMES = new Set(["lnAlpha", "alpha", "beta", "gamma", "__proto__"]);

/** The names of a model's parameters. A covariate called `beta` must not hide the curve's own. */
export function parameterNames(curve: CurveName, covariates: readonly string[]): string[] {
  const effects = covariates.map((name) => (RESERVED_NAMES.has(name) ? `c(${name})` : name));
  return ["lnAlpha", ...CURVES[curve].free, ...effects];
}

export function equationOf(
  curve: CurveName,
  covariates: readonly string[],
  form: CovariateForm,
): string {
  const base = `R = ${CURVES[curve].equation}`;
  if (covariates.length === 0) return base;
  if (form === "power") return [base, ...covariates.map((x, j) => `${x}^c${j + 1}`)].join(" · ");
  return `${base} · exp(${covariates.map((x, j) => `c${j + 1}·${x}`).join(" + ")})`;
}

/** A model as a sentence names it: "Ricker with chlorophyll". */
export function modelTitle(model: { curve: CurveName; covariates: readonly string[] }): string {
  const { title } = CURVES[model.curve];
  return model.covariates.length > 0 ? `${title} with ${model.covariates.join(" and ")}` : title;
}
