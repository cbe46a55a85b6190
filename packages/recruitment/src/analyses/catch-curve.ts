import {
  at,
  type Estimable,
  fitRegression,
  Influence,
  influenceOfRows,
  notEstimable,
  orthonormalBasis,
  RegressionTable,
  readable,
  tQuantile,
} from "@yearclass/stats";
import { z } from "zod";
import {
  AGE_OPTIONS,
  AgeSample,
  ageCountColumns,
  ageLimitsOf,
  measureOption,
  peakAge,
  plusAge,
  recruitedAges,
} from "./age-sample.ts";
import { type Analysis, Conclusion, Notes } from "./analysis.ts";
import { EnvironmentScale, EnvironmentTerm, environmentTerm } from "./catch-curve-environment.ts";
import { CatchMeasure, FEWEST_FISH_RATED, lnCatch, measureOf } from "./catch-scale.ts";
import { rowsOf } from "./table.ts";

export const CatchCurveOptions = z.object({
  weighting: z
    .enum(["predicted", "none"])
    .optional()
    .describe(
      "Weights from a first, unweighted fit keep rare old fish from steering the line. They are the default for counts. For rates they would depend on the unit of effort.",
    ),
  measure: CatchMeasure.optional().describe(
    "Counts have 1 added before logarithms are taken, and rates do not. By default, numbers that are not all whole are rates.",
  ),
  environmentScale: EnvironmentScale.optional().describe(
    "By default log10, as in Maceina and Pereira, unless a value is zero or negative.",
  ),
});

const Input = AgeSample.extend(CatchCurveOptions.shape);
type Input = z.infer<typeof Input>;

export const CatchCurve = z.object({
  conclusion: Conclusion,
  mortality: z.object({
    z: z.number().describe("Instantaneous total mortality, per year."),
    se: z.number(),
    lower: z.number().describe("Of the 95% interval."),
    upper: z.number(),
    annual: z.number().describe("The share that dies each year."),
  }),
  ages: z.array(
    z.object({
      age: z.int(),
      yearClass: z.int().nullable(),
      count: z.number(),
      weight: z.number(),
      predicted: z.number().describe("Of ln(count + 1), or of ln(rate)."),
      residual: z.number(),
      ...Influence.pick({ studentized: true, cooksDistance: true }).shape,
      strength: z.number().describe("exp(residual): a multiple of an average year class."),
      rating: z
        .enum(["strong", "average", "weak", "unrated"])
        .describe(
          "By a studentized residual of ±1. One fish or none is `unrated`, and its `strength` means nothing, unless the line expects several and it is weak.",
        ),
    }),
  ),
  regression: RegressionTable,
  environment: EnvironmentTerm.nullable(),
  notes: Notes,
});
export type CatchCurve = z.infer<typeof CatchCurve>;

/** The first fit can predict zero or less for the oldest ages, and a weight must be positive. */
const LEAST_WEIGHT = 0.05;
/** A Poisson catch with this mean is empty one time in twenty, so an empty age is no accident. */
const SURELY_CAUGHT = 3;
const NOT_FALLING = notEstimable(
  "rising_catch_curve",
  "Catch does not fall with age, so it shows no mortality. The youngest ages may not be fully recruited: start from an older one.",
);

/** Maceina and Pereira (2007), Boxes 4.4 and 4.6. */
export function catchCurve(input: Input): Estimable<CatchCurve> {
  const sample = recruitedAges(input);
  if (!sample.estimable) return sample;
  const measure = input.measure ?? measureOf(input.catches);
  const weighting = input.weighting ?? (measure === "count" ? "predicted" : "none");
  const ages = sample.ages.filter(({ count }) => measure === "count" || count > 0);
  const ageTerm = { name: "age", values: ages.map(({ age }) => age) };
  const lnCounts = ages.map(({ count }) => lnCatch(count, measure));

  const first = fitRegression([ageTerm], lnCounts);
  if (!first.estimable) return NOT_FALLING;
  const weights = first.fit.fitted.map((predicted) =>
    weighting === "none" ? 1 : Math.max(LEAST_WEIGHT, predicted),
  );
  const line = fitRegression([ageTerm], lnCounts, weights);
  if (!line.estimable || at(line.fit.coefficients, 1) > -1e-12) return NOT_FALLING;
  const { fit } = line;

  const weighted = (values: number[]): number[] =>
    values.map((value, i) => value * Math.sqrt(at(weights, i)));
  const basis = orthonormalBasis([weighted(ages.map(() => 1)), weighted(ageTerm.values)]);
  const influence = basis && !line.exact ? influenceOfRows(weighted(fit.residuals), basis) : [];
  const rows = ages.map(({ age, yearClass, count }, i): CatchCurve["ages"][number] => {
    const { studentized = null, cooksDistance = null } = influence[i] ?? {};
    // With one error df, every studentized residual is ±1 whatever the data.
    const standing = fit.df > 1 ? (studentized ?? 0) : 0;
    const isScant = measure === "count" && count < FEWEST_FISH_RATED;
    return {
      age,
      yearClass: yearClass ?? null,
      count,
      weight: at(weights, i),
      predicted: at(fit.fitted, i),
      residual: at(fit.residuals, i),
      studentized,
      cooksDistance,
      strength: Math.exp(at(fit.residuals, i)),
      rating: isScant ? scantRating(standing, at(fit.fitted, i)) : ratingOf(standing),
    };
  });

  const rate = -at(fit.coefficients, 1);
  const se = at(fit.standardErrors, 1);
  const reach = tQuantile(0.975, fit.df) * se;
  const annual = -Math.expm1(-rate);
  return {
    estimable: true,
    conclusion: `Total mortality is ${readable(100 * annual, 2)}% a year (Z ${readable(rate)}, SE ${readable(se, 2)}).${rated(rows, "strong")}${rated(rows, "weak")}`,
    mortality: { z: rate, se, lower: rate - reach, upper: rate + reach, annual },
    ages: rows,
    regression: line.table,
    environment: ages.some((row) => row.environment !== undefined)
      ? environmentTerm(ages, rows, input.environmentScale)
      : null,
    notes: [
      ...methodNotes(input, measure, sample.ages, rows),
      ...(fit.df < 2 ? ["Three ages are too few to rate year classes as strong or weak."] : []),
      ...(input.firstAge === undefined && peakAge(ages) !== at(ages, 0).age
        ? [
            `Catch peaks at age ${peakAge(ages)}. If younger fish are not fully recruited, mortality is understated: set the first age.`,
          ]
        : []),
    ],
  };
}

type Rating = CatchCurve["ages"][number]["rating"];

function ratingOf(standing: number): Rating {
  return standing > 1 ? "strong" : standing < -1 ? "weak" : "average";
}

/** The exception is Box 4.4's, which calls a year class poor that had no fish of the 3.7 expected. */
function scantRating(standing: number, predicted: number): Rating {
  return standing < -1 && Math.expm1(predicted) >= SURELY_CAUGHT ? "weak" : "unrated";
}

function methodNotes(
  input: Input,
  measure: CatchMeasure,
  ages: AgeSample["catches"],
  rows: CatchCurve["ages"],
): string[] {
  const span = `at ages ${at(ages, 0).age} to ${at(ages, ages.length - 1).age}`;
  const unrated = rows.filter(({ rating }) => rating === "unrated").map(({ age }) => age);
  const empty = ages.filter(({ count }) => count === 0).map(({ age }) => age);
  const plus = plusAge(input.catches);
  const isRate = measure === "rate";
  return [
    `The line is fitted to ${isRate ? "ln(rate)" : "ln(count + 1)"} ${span}.`,
    isRate &&
      input.measure === undefined &&
      "The catches are not all whole numbers, so they were read as rates. If they are numbers of fish, set measure to count.",
    isRate &&
      empty.length > 0 &&
      `A rate of zero has no logarithm, so these ages are left out: ${empty.join(", ")}.`,
    unrated.length > 0 && `Ages with one fish or none are not rated: ${unrated.join(", ")}.`,
    Number.isFinite(plus) &&
      `The plus group, ${plus}+, holds several year classes and is left out.`,
  ].filter((note) => note !== false);
}

function rated(rows: CatchCurve["ages"], rating: "strong" | "weak"): string {
  const names = rows.filter((r) => r.rating === rating).map((r) => r.yearClass ?? `age ${r.age}`);
  const title = rating === "strong" ? "Strong" : "Weak";
  return names.length > 0 ? ` ${title} year classes: ${names.join(", ")}.` : "";
}

export const CATCH_CURVE_OPTIONS = {
  ...AGE_OPTIONS,
  weighting: "predicted (the default for counts) or none (for rates)",
  measure: "count or rate (a rate, if the column is headed so or a number is not whole)",
  environment: "the column of a condition at hatching (the only other column of numbers)",
};

export const catchCurveAnalysis: Analysis<Input, CatchCurve> = {
  name: "catch-curve",
  summary: "Gives total mortality, and strong and weak year classes, from one aged sample.",
  input: Input,
  output: CatchCurve,
  run: catchCurve,
  columns: "age, count or cpue, [year_class or year], [a condition at hatching]",
  options: { ...CATCH_CURVE_OPTIONS, environmentScale: "log10 (default) or linear" },
  fromTable: (table, options) => ({
    catches: rowsOf(table, ageCountColumns(table, options)),
    ...ageLimitsOf(options),
    weighting: options.weighting,
    measure: measureOption(table, options),
    environmentScale: options.environmentScale,
  }),
};
