import { expect, it } from "vitest";
import { range } from "./arrays.ts";
import { seededRandom } from "./random.ts";
import { bcaInterval, jackknifeSummary, percentileInterval } from "./resampling-intervals.ts";
import { mean, standardDeviation } from "./summaries.ts";

const skewed = [
  0.76, 1.18, 0.15, 0.14, 0.44, 2.89, 1.23, 0.54, 0.96, 0.15, 1.39, 0.76, 1.24, 4.42, 1.05, 1.04,
  1.88, 0.65, 0.34, 0.59,
];
const jackknifed = skewed.map((_, i) => mean(skewed.toSpliced(i, 1)));

it("gives the percentile and BCa intervals of R's boot.ci, within Monte Carlo error", () => {
  const random = seededRandom(1);
  const sorted = Float64Array.from(range(0, 50_000), () =>
    mean(skewed.map(() => skewed[random.integer(skewed.length)])),
  ).sort();
  const percentile = percentileInterval(sorted, 0.95);
  const bca = bcaInterval(sorted, mean(skewed), jackknifed, 0.95);

  const ends = [percentile.lower, percentile.upper, bca.lower, bca.upper];
  for (const [i, inR] of [0.7075, 1.57, 0.7665, 1.723].entries()) {
    expect(Math.abs(ends[i] - inR)).toBeLessThan(0.02);
  }
});

it("jackknifes a mean to no bias and the usual standard error", () => {
  const { bias, se } = jackknifeSummary(mean(skewed), jackknifed);
  expect(bias).toBeCloseTo(0, 12);
  expect(se).toBeCloseTo(standardDeviation(skewed) / Math.sqrt(20), 12);
});

it("leaves an end open where replicates are infinite", () => {
  const sorted = Float64Array.of(1, 1, 2, 3, Infinity, Infinity);
  expect(percentileInterval(sorted, 0.9)).toEqual({ lower: 1, upper: null });
});
