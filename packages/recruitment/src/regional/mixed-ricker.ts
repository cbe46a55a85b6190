import {
  at,
  type Estimable,
  fitMixedModel,
  type MixedModel,
  type MixedModelRow,
  notEstimable,
} from "@yearclass/stats";
import { named } from "../forecast/history.ts";
import type { Pair } from "./pairs.ts";
import type { RegionalMixedModel } from "./results.ts";

/** The mixed model with waterbodies as groups and year classes as periods, refusing in those words. */
export function fitWaterbodiesByYears(
  rows: readonly MixedModelRow[],
  what: string,
): Estimable<MixedModel> {
  const fit = fitMixedModel(rows);
  if (fit.estimable || fit.code !== "too_few_rows") return fit;
  const waterbodies = new Set(rows.map(({ group }) => group)).size;
  const years = new Set(rows.map(({ period }) => period)).size;
  const reason = `Waterbody and year effects need several waterbodies surveyed in several years. There are ${rows.length} ${what}, from ${waterbodies} waterbodies in ${years} years.`;
  return notEstimable(fit.code, reason);
}

/** The Ricker curve with crossed waterbody and year effects, on the pairs that have every covariate. */
export function mixedRicker(
  pairs: readonly Pair[],
  covariates: readonly string[],
): RegionalMixedModel {
  const rows = pairs.flatMap((pair) => {
    const values = covariates.map((name) => named(pair.covariates, name));
    if (!values.every((value) => value !== null)) return [];
    const { lnRecruitsPerSpawner: response, waterbody: group, yearClass: period } = pair;
    return [{ response, predictors: [-pair.spawners, ...values], group, period }];
  });
  const fit = fitWaterbodiesByYears(
    rows,
    "rows with positive spawners and recruits and every covariate",
  );
  if (!fit.estimable) return fit;

  return {
    estimable: true,
    formula: [
      "ln(R/S) = lnAlpha − beta·S",
      ...covariates,
      "(1 | waterbody)",
      "(1 | year class)",
    ].join(" + "),
    rows: rows.length,
    fixed: ["lnAlpha", "beta", ...covariates].map((name, column) => ({
      name,
      estimate: at(fit.coefficients, column),
      se: at(fit.standardErrors, column),
    })),
    sdWaterbody: fit.sdGroup,
    sdYear: fit.sdPeriod,
    sdResidual: fit.sdResidual,
    remlCriterion: fit.remlCriterion,
  };
}
