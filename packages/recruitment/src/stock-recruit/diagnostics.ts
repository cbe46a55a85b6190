import {
  at,
  correlation,
  DurbinWatson,
  durbinWatson,
  estimableSchema,
  finiteOrNull,
  hougaardSkewness,
  type Influence,
  influenceOfRows,
  NormalScoresTest,
  normalScoresTest,
  notEstimable,
  varianceInflation,
} from "@yearclass/stats";
import { z } from "zod";
import { fromVector, toVector } from "./curves.ts";
import { fittedLnRecruits, fittedResponse, lnSlopes } from "./design.ts";
import { type Fit, isExact, residualsOf } from "./fit.ts";
import { tangentBasis } from "./fit-curve.ts";
import { pairsApart } from "./pairs.ts";
import { Autocorrelation, autocorrelation } from "./time-patterns.ts";

export const Diagnostics = estimableSchema({
  durbinWatson: DurbinWatson,
  autocorrelation: Autocorrelation.describe("Of the residuals."),
  normalScores: NormalScoresTest,
  skewness: z
    .array(z.object({ name: z.string(), skewness: z.number().nullable() }))
    .describe("Hougaard's, for each parameter and for α. Beyond ±1, trust the bootstrap instead."),
  varianceInflation: z.array(z.object({ name: z.string(), factor: z.number() })),
  observedOnFitted: z
    .number()
    .nullable()
    .describe("The squared correlation of observed and fitted ln R (Maceina and Pereira 2007)."),
});
export type Diagnostics = z.infer<typeof Diagnostics>;

export function diagnose(fit: Fit): Diagnostics {
  const { design, sample, estimate, model } = fit;
  const basis = tangentBasis(design, estimate);
  if (!basis || isExact(fit)) {
    return notEstimable("exact_fit", "The curve fits exactly, which leaves no residuals to check.");
  }
  const residuals = residualsOf(design, sample.response, estimate);
  const studentized = influenceOfRows(residuals, basis).flatMap((row) => row.studentized ?? []);
  const factors = varianceInflation(lnSlopes(design, estimate).slice(1)) ?? [];
  const lnRecruits = sample.pairs.map((pair) => Math.log(pair.recruits));
  const isLevel = model.curve === "constant" && model.covariates.length === 0;
  const agreement = isLevel ? null : correlation(fittedLnRecruits(design, estimate), lnRecruits);

  return {
    estimable: true,
    durbinWatson: durbinWatson(residuals, basis, pairsApart(sample.pairs, 1)),
    autocorrelation: autocorrelation(sample.pairs, residuals),
    normalScores: normalScoresTest(studentized),
    skewness: skewnessOf(fit),
    varianceInflation: factors
      .map((factor, j) => ({ name: at(model.estimates, j + 1).name, factor }))
      .filter(({ factor }) => Number.isFinite(factor)),
    observedOnFitted: agreement === null ? null : agreement ** 2,
  };
}

/** Each pair's influence on the fit, or nothing where the fit is exact. */
export function influenceOfPairs(fit: Fit): Influence[] {
  const basis = tangentBasis(fit.design, fit.estimate);
  if (!basis || isExact(fit)) return [];
  return influenceOfRows(residualsOf(fit.design, fit.sample.response, fit.estimate), basis);
}

function skewnessOf({ design, estimate, model }: Fit): { name: string; skewness: number | null }[] {
  const lnAlphaSe = at(model.estimates, 0).se;
  if (lnAlphaSe === null) return [];

  const skewness =
    design.curve.family.linear && design.errors === "lognormal"
      ? model.estimates.map(() => 0)
      : hougaardSkewness(
          (vector) => fittedResponse(design, fromVector(design.curve, vector)),
          toVector(design.curve, estimate),
          model.covariance,
          model.sse / model.df,
        );
  return [
    // To Hougaard's order, exponentiating adds three standard errors to the skewness.
    { name: "alpha", skewness: finiteOrNull(at(skewness, 0) + 3 * lnAlphaSe) },
    ...model.estimates.map(({ name }, j) => ({ name, skewness: finiteOrNull(at(skewness, j)) })),
  ];
}
