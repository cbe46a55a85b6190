import { z } from "zod";
import { CurveName } from "./curves.ts";

export const ErrorModel = z.enum(["lognormal", "normal"]);
export type ErrorModel = z.infer<typeof ErrorModel>;

export const CovariateForm = z
  .enum(["exponential", "power"])
  .describe("Whether a covariate x multiplies recruitment by exp(cx) or by x^c.");
export type CovariateForm = z.infer<typeof CovariateForm>;

export const StockRecruitSettings = z.object({
  curves: z.array(CurveName).min(1).max(CurveName.options.length).default(CurveName.options),
  errors: ErrorModel.default("lognormal"),
  covariateForm: CovariateForm.default("exponential"),
  maxCovariates: z
    .int()
    .min(0)
    .max(6)
    .default(2)
    .describe("The most in one model. Fewer are used where there are under five pairs for each."),
  bootstrapReplicates: z
    .int()
    .min(0)
    .max(10_000)
    .nullable()
    .default(null)
    .describe("Null gives 1,000 up to 100 pairs, falling to 200 at 500 pairs. Zero gives none."),
  confidence: z
    .number()
    .min(0.5)
    .max(0.999)
    .default(0.95)
    .describe("Of intervals and bands. Tests are at one minus this."),
  maturityLagYears: z
    .int()
    .min(1)
    .max(30)
    .nullable()
    .default(null)
    .describe("Years until a year class spawns, for time-series bias. Null estimates it."),
});
export type StockRecruitSettings = z.infer<typeof StockRecruitSettings>;
