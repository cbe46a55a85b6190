import { at, groupBy, mean, zeroMatrix } from "@yearclass/stats";
import { z } from "zod";
import { type AbundanceScale, logUnit, toScale } from "../abundance-scale.ts";
import { type Survey, yearClassesOf } from "../history.ts";
import type { Series } from "./kalman-filter.ts";
import { Posterior, type Prior } from "./posterior.ts";
import { Regressor, regressorReader, regressorsFor } from "./regressors.ts";
import { describeVariable, usualValue, Variable, type VariableName } from "./variables.ts";

/** Each year's effect is a slow regional drift plus a shock. Variances are multiples of σ². */
export const YearProcess = z.object({
  shock: z.number(),
  drift: z.number(),
  persistence: z.number(),
});
export type YearProcess = z.infer<typeof YearProcess>;

/**
 * Recruits = regressors + the waterbody's drifting level + (in a region) the year's effect + noise.
 * The coefficients are the regressors', the intercept, and in a region the latest year's effect
 * and drift.
 */
export const StateSpaceFit = z.object({
  yearClass: z.int().describe("The latest that was fitted. States refer to it."),
  rows: z.int(),
  centre: z.number(),
  logUnit: z.number(),
  variables: z.array(Variable),
  regressors: z.array(Regressor),
  waterbodies: z.array(z.object({ id: z.string(), usual: z.array(z.number().nullable()) })),
  years: YearProcess.nullable(),
  posteriors: z.array(Posterior).describe("One for each drift process that is averaged over."),
});
export type StateSpaceFit = z.infer<typeof StateSpaceFit>;

export interface PreparedFit {
  layout: Omit<StateSpaceFit, "years" | "posteriors">;
  yearClasses: number[];
  series: Series[];
  /** The prior of the regressors and intercept, followed by room for `extra` coefficients. */
  prior(extra: number): Prior;
}

const INTERCEPT_PRECISION = 1e-6;
/** One imagined residual of this size in ln R keeps a run of equal values from seeming certain. */
export const PRIOR_RESIDUAL = 0.3;

export function prepareFit(
  surveys: readonly Survey[],
  scale: AbundanceScale,
  names: readonly VariableName[],
  options: { yearEffects: boolean },
): PreparedFit {
  const groups = [...groupBy(surveys, (survey) => survey.waterbody).values()];
  const yearClasses = yearClassesOf(surveys);
  const centre = mean(surveys.map((survey) => toScale(scale, survey.recruits)));
  const unit = logUnit(scale, centre);
  const variables = names.flatMap((name) => describeVariable(name, groups) ?? []);
  const regressors = regressorsFor(variables, unit);
  const waterbodies = groups.map((group) => ({
    id: at(group, 0).waterbody,
    usual: variables.map((variable) => usualValue(variable, group)),
  }));

  const reader = regressorReader({ variables, regressors });
  const ownColumns = Array.from({ length: regressors.length + 2 }, (_, column) => column);
  const yearColumns = new Map(yearClasses.map((year, step) => [year, ownColumns.length + step]));
  const series = groups.map((group, position) => {
    const { usual } = at(waterbodies, position);
    const years = group.map((survey) => survey.yearClass);
    const effects = options.yearEffects ? years.map((year) => yearColumns.get(year) ?? 0) : [];
    return {
      yearClasses: years,
      rows: group.map((survey) => [
        toScale(scale, survey.recruits) - centre,
        ...reader.values(survey, usual),
        1,
      ]),
      columns: [...ownColumns, ...effects],
    };
  });

  function prior(extra: number): Prior {
    const precision = zeroMatrix(regressors.length + 1 + extra);
    [...regressors.map(({ sd }) => sd ** -2), INTERCEPT_PRECISION].forEach((value, column) => {
      at(precision, column)[column] = value;
    });
    const means = precision.map((_, column) => regressors[column]?.mean ?? 0);
    return { mean: means, precision, logDeterminant: 0, sse: (PRIOR_RESIDUAL * unit) ** 2 };
  }

  const yearClass = at(yearClasses, yearClasses.length - 1);
  const layout = {
    yearClass,
    rows: surveys.length,
    centre,
    logUnit: unit,
    variables,
    regressors,
    waterbodies,
  };
  return { layout, yearClasses, series, prior };
}
