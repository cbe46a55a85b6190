import { at, extent, finiteOrNull, mean, range, standardDeviation, sum } from "@yearclass/stats";
import { z } from "zod";
import type { Comparison } from "./candidates.ts";
import { modelTitle, ParameterEstimate } from "./model.ts";
import type { CovariateForm } from "./settings.ts";

const Multiplier = z.object({
  multiplier: z.number().nullable(),
  lower: z.number().nullable(),
  upper: z.number().nullable(),
});

export const CovariateEffect = z.object({
  covariate: z.string(),
  importance: z.number().describe("The summed Akaike weight of the models that include it."),
  model: z.string().describe("The best of those models, from which the rest is taken."),
  coefficient: ParameterEstimate,
  perStandardDeviation: Multiplier.describe("The factor on recruits for a rise of one SD."),
  grid: z
    .array(z.object({ value: z.number(), ...Multiplier.shape }))
    .describe("The factor on recruits over the observed values, relative to their mean."),
});
export type CovariateEffect = z.infer<typeof CovariateEffect>;

const GRID_STEPS = 20;

/** What each covariate does to recruitment, most important first. */
export function covariateEffects(
  { sample, fits }: Comparison,
  form: CovariateForm,
): CovariateEffect[] {
  const effects = [...sample.covariates].flatMap(([covariate, terms]): CovariateEffect[] => {
    const models = fits.map((fit) => fit.model).filter((m) => m.covariates.includes(covariate));
    const [best] = models;
    if (!best) return [];

    const first = best.estimates.length - best.covariates.length;
    const coefficient = at(best.estimates, first + best.covariates.indexOf(covariate));
    const multiplierFor = (change: number): z.infer<typeof Multiplier> => {
      const factor = (slope: number | null): number | null =>
        slope === null ? null : finiteOrNull(Math.exp(slope * change));
      const { estimate, lower, upper } = coefficient;
      return {
        multiplier: factor(estimate),
        lower: factor(change < 0 ? upper : lower),
        upper: factor(change < 0 ? lower : upper),
      };
    };

    const { min, max } = extent(terms);
    const centre = mean(terms);
    const grid = range(0, GRID_STEPS + 1).map((step) => {
      const term = min + ((max - min) * step) / GRID_STEPS;
      return { value: form === "power" ? Math.exp(term) : term, ...multiplierFor(term - centre) };
    });
    return [
      {
        covariate,
        importance: Math.min(1, sum(models.map(({ weight }) => weight))),
        model: modelTitle(best),
        coefficient,
        perStandardDeviation: multiplierFor(standardDeviation(terms)),
        grid,
      },
    ];
  });
  return effects.sort((left, right) => right.importance - left.importance);
}
