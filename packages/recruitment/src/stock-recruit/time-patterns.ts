import {
  at,
  coefficientsOf,
  dot,
  estimableSchema,
  extent,
  fPValue,
  groupBy,
  mean,
  notEstimable,
  orthonormalBasis,
  projectOut,
  range,
  resistantSmooth,
  standardDeviation,
  variance,
} from "@yearclass/stats";
import { z } from "zod";
import { type Pair, pairsApart, seriesOf } from "./pairs.ts";

const Spread = z.object({ overall: z.number(), aboutTrend: z.number() });

export const VariationCheck = estimableSchema({
  sdLnSpawners: Spread,
  sdLnRecruits: Spread,
  spawnersVaryLess: z.boolean().describe("If not, putting all the error on recruits is doubtful."),
});
export type VariationCheck = z.infer<typeof VariationCheck>;

export const PeriodicRecruitment = estimableSchema({
  periodYears: z.number(),
  amplitude: z.number().describe("On ln R."),
  peakYearClass: z.number().describe("The first peak of the cycle within the series."),
  rSquared: z.number(),
  p: z.number().describe("Allows for the search over periods, but not for autocorrelation."),
});
export type PeriodicRecruitment = z.infer<typeof PeriodicRecruitment>;

export const Autocorrelation = z.array(
  z.object({
    lagYears: z.int(),
    correlation: z.number(),
    bound: z.number().describe("Twice the standard error under independence."),
  }),
);
export type Autocorrelation = z.infer<typeof Autocorrelation>;

const MIN_SERIES_YEARS = 7;
const MIN_CYCLE_YEARS = 12;
const MAX_LAG_YEARS = 25;
const FREQUENCY_STEPS = 200;

/** Iles (1994), section 4: ln S should vary less about its trend in time than ln R does. */
export function checkVariation(pairs: readonly Pair[]): VariationCheck {
  const series = seriesOf(pairs).filter(
    (run) => run.length >= MIN_SERIES_YEARS && pairsApart(run, 1).length >= run.length / 2,
  );
  if (series.length === 0) {
    const reason = `The check needs a waterbody with ${MIN_SERIES_YEARS} mostly successive year classes.`;
    return notEstimable("too_few_years", reason);
  }

  const spreadOf = (measure: "spawners" | "recruits"): z.infer<typeof Spread> => {
    const logs = series.map((run) => run.map((pair) => Math.log(pair[measure])));
    const rough = logs.flatMap((run) => resistantSmooth(run).map((trend, i) => at(run, i) - trend));
    return { overall: standardDeviation(logs.flat()), aboutTrend: standardDeviation(rough) };
  };
  const sdLnSpawners = spreadOf("spawners");
  const sdLnRecruits = spreadOf("recruits");
  const spawnersVaryLess = sdLnSpawners.aboutTrend <= sdLnRecruits.aboutTrend;
  return { estimable: true, sdLnSpawners, sdLnRecruits, spawnersVaryLess };
}

/** The autocorrelation function of one value per pair, within waterbodies and allowing gaps. */
export function autocorrelation(pairs: readonly Pair[], values: Float64Array): Autocorrelation {
  const centre = mean(values);
  const deviations = values.map((value) => value - centre);
  const meanSquare = dot(deviations, deviations) / values.length;
  if (!(meanSquare > 1e-24 * centre ** 2)) return [];

  const years = new Set(pairs.map((pair) => pair.yearClass)).size;
  return range(1, Math.min(MAX_LAG_YEARS, Math.floor(years / 2)) + 1).flatMap((lagYears) => {
    const apart = pairsApart(pairs, lagYears);
    if (apart.length < 3) return [];
    const products = apart.reduce(
      (total, [i, j]) => total + at(deviations, i) * at(deviations, j),
      0,
    );
    // The divisor is n in an unbroken series, as is usual.
    const correlation = Math.max(
      -1,
      Math.min(1, products / (apart.length + lagYears) / meanSquare),
    );
    return [{ lagYears, correlation, bound: 2 / Math.sqrt(apart.length + lagYears) }];
  });
}

/** Iles (1994), section 7.3: the sine wave that best fits ln R, about each waterbody's own mean. */
export function findPeriod(pairs: readonly Pair[]): PeriodicRecruitment {
  const anomalies = seriesOf(pairs)
    .filter((run) => run.length > 1)
    .flatMap((run) => {
      const level = mean(run.map((pair) => Math.log(pair.recruits)));
      return run.map((pair) => ({ year: pair.yearClass, value: Math.log(pair.recruits) - level }));
    });
  const byYear = groupBy(anomalies, ({ year }) => year);
  const n = byYear.size;
  if (n < MIN_CYCLE_YEARS) {
    return notEstimable("too_few_years", `A cycle needs ${MIN_CYCLE_YEARS} year classes or more.`);
  }
  const { min: firstYear, max: lastYear } = extent(byYear.keys());
  const times = Float64Array.from(byYear.keys(), (year) => year - firstYear);
  const values = Float64Array.from(byYear.values(), (year) => mean(year.map(({ value }) => value)));
  const total = variance(values) * (n - 1);

  // From two whole cycles in the series down to a period of three years.
  const lowest = 2 / (lastYear - firstYear + 1);
  const [best] = range(0, FREQUENCY_STEPS + 1)
    .flatMap((step) => fitWave(times, values, lowest + ((1 / 3 - lowest) * step) / FREQUENCY_STEPS))
    .sort((left, right) => left.sse - right.sse);
  if (!best || total < 1e-18) return notEstimable("constant_recruits", "Recruits do not vary.");

  // Davies' (1987) bound for the largest of a continuum of F-tests.
  const df = n - 3;
  const rSquared = Math.min(1, Math.max(0, 1 - best.sse / total));
  const single = fPValue(((rSquared / 2) * df) / (1 - rSquared), 2, df);
  const bandwidth = (1 / 3 - lowest) * Math.sqrt(4 * Math.PI) * standardDeviation(times);
  const crossings = bandwidth * Math.sqrt((n / 2) * rSquared) * (1 - rSquared) ** ((df - 1) / 2);
  return {
    estimable: true,
    periodYears: best.periodYears,
    amplitude: best.amplitude,
    peakYearClass: firstYear + best.phase * best.periodYears,
    rSquared,
    p: Math.min(1, single + crossings),
  };
}

function fitWave(times: Float64Array, values: Float64Array, frequency: number) {
  const angles = times.map((time) => 2 * Math.PI * frequency * time);
  const basis = orthonormalBasis([times.map(() => 1), angles.map(Math.cos), angles.map(Math.sin)]);
  if (!basis) return [];
  const residuals = values.slice();
  const [, cosine = 0, sine = 0] = coefficientsOf(basis, projectOut(basis, residuals));
  return [
    {
      sse: dot(residuals, residuals),
      periodYears: 1 / frequency,
      amplitude: Math.hypot(cosine, sine),
      phase: (Math.atan2(sine, cosine) / (2 * Math.PI) + 1) % 1,
    },
  ];
}
