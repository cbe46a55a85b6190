import {
  at,
  type Estimable,
  estimableSchema,
  fitRegression,
  groupBy,
  mean,
  notEstimable,
  PearsonTest,
  pearsonTest,
  RegressionTable,
  standardDeviation,
  sum,
} from "@yearclass/stats";
import { z } from "zod";
import { agesOf } from "./age-column.ts";
import { AgeCount, AgeSample, ageCountColumns, ageLimitsOf, measureOption } from "./age-sample.ts";
import { type Analysis, Conclusion, Label, Year } from "./analysis.ts";
import {
  CATCH_CURVE_OPTIONS,
  type CatchCurve,
  CatchCurveOptions,
  catchCurve,
} from "./catch-curve.ts";
import { type CatchMeasure, FEWEST_FISH_RATED, measureOf } from "./catch-scale.ts";
import { optionalTexts, rowsOf, WATERBODY_COLUMN, yearClassesOf } from "./table.ts";

const Input = AgeSample.extend({
  catches: z
    .array(AgeCount.extend({ waterbody: Label.default("all"), yearClass: Year }))
    .max(10_000)
    .describe("The rows of one waterbody with the same year class plus age are one sample."),
  weighting: CatchCurveOptions.shape.weighting,
  measure: CatchCurveOptions.shape.measure,
});
type Input = z.infer<typeof Input>;

const PooledYearClass = z.object({
  yearClass: z.int(),
  samples: z.int(),
  meanResidual: z.number(),
  se: z.number().nullable(),
  strength: z.number().describe("exp(mean residual): a multiple of an average year class."),
});
type PooledYearClass = z.infer<typeof PooledYearClass>;

export const PooledCatchCurves = z.object({
  conclusion: Conclusion,
  yearClasses: z.array(PooledYearClass),
  samples: z.array(
    z.object({
      waterbody: z.string(),
      year: z.int(),
      z: z.number().nullable(),
      leftOutBecause: z.string().nullable(),
    }),
  ),
  environment: estimableSchema({ correlation: PearsonTest.nullable(), regression: RegressionTable })
    .nullable()
    .describe("All the residuals against the condition at hatching."),
});
export type PooledCatchCurves = z.infer<typeof PooledCatchCurves>;

/** Each year class's mean residual over several catch curves, unless it had one fish or none. */
export function poolResiduals(
  curves: readonly CatchCurve[],
  measure: CatchMeasure,
): PooledYearClass[] {
  // Where the line expects hardly a fish, an empty age or a straggler can only lie above it.
  const rows = curves
    .flatMap((curve) => curve.ages)
    .filter(({ rating, residual }) => rating !== "unrated" || residual < 0);
  return [...groupBy(rows, (row) => row.yearClass)]
    .flatMap(([yearClass, group]) => {
      const isScant = measure === "count" && sum(group.map((row) => row.count)) < FEWEST_FISH_RATED;
      if (yearClass === null || isScant) return [];
      const residuals = group.map((row) => row.residual);
      const samples = residuals.length;
      const se = samples > 1 ? standardDeviation(residuals) / Math.sqrt(samples) : null;
      const meanResidual = mean(residuals);
      return { yearClass, samples, meanResidual, se, strength: Math.exp(meanResidual) };
    })
    .sort((left, right) => left.yearClass - right.yearClass);
}

/** Residuals pooled over waterbodies and years of collection (Maceina and Pereira 2007, 4.3.4). */
function pooledCatchCurves({ catches, ...options }: Input): Estimable<PooledCatchCurves> {
  const measure = options.measure ?? measureOf(catches);
  const bySample = groupBy(catches, (row) => `${row.yearClass + row.age} ${row.waterbody}`);
  const samples = [...bySample.values()].map((rows) => {
    const { waterbody, yearClass, age } = at(rows, 0);
    const plain = rows.map((row) => ({ ...row, environment: undefined }));
    return {
      waterbody,
      year: yearClass + age,
      rows,
      curve: catchCurve({ catches: plain, ...options, measure }),
    };
  });
  const curves = samples.flatMap(({ curve }) => (curve.estimable ? curve : []));
  if (curves.length === 0) {
    const curve = samples[0]?.curve;
    return curve && !curve.estimable
      ? curve
      : notEstimable("too_few_ages", "There are no catches.");
  }

  const exposed = samples.flatMap(({ rows, curve }) =>
    (curve.estimable ? curve.ages : []).flatMap(({ age, residual }) => {
      const environment = rows.find((row) => row.age === age)?.environment;
      return environment === undefined ? [] : { environment, residual };
    }),
  );
  const values = exposed.map((row) => row.environment);
  const residuals = exposed.map((row) => row.residual);
  const line =
    exposed.length > 0 ? fitRegression([{ name: "environment", values }], residuals) : null;

  const yearClasses = poolResiduals(curves, measure);
  if (yearClasses.length === 0) {
    return notEstimable("too_few_fish", "No year class has more than one fish. Age more fish.");
  }
  const ranked = yearClasses.toSorted((left, right) => right.strength - left.strength);
  return {
    estimable: true,
    conclusion: `From ${curves.length} of ${samples.length} samples, the strongest year class is ${at(ranked, 0).yearClass} and the weakest ${at(ranked, ranked.length - 1).yearClass}.`,
    yearClasses,
    samples: samples.map(({ waterbody, year, curve }) => ({
      waterbody,
      year,
      z: curve.estimable ? curve.mortality.z : null,
      leftOutBecause: curve.estimable ? null : curve.reason,
    })),
    environment: line?.estimable
      ? { estimable: true, correlation: pearsonTest(values, residuals), regression: line.table }
      : line,
  };
}

export const pooledCatchCurvesAnalysis: Analysis<Input, PooledCatchCurves> = {
  name: "pooled-catch-curves",
  summary: "Pools catch-curve residuals over waterbodies and years, as year-class strengths.",
  input: Input,
  output: PooledCatchCurves,
  run: pooledCatchCurves,
  columns: "[waterbody], year_class or year, age, count or cpue, [a condition at hatching]",
  options: CATCH_CURVE_OPTIONS,
  fromTable: (table, options) => ({
    catches: rowsOf(table, {
      ...ageCountColumns(table, options),
      yearClass: yearClassesOf(table, agesOf(table).age) ?? table.numbers("year_class"),
      waterbody: optionalTexts(table, WATERBODY_COLUMN),
    }),
    ...ageLimitsOf(options),
    weighting: options.weighting,
    measure: measureOption(table, options),
  }),
};
