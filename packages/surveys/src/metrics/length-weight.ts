import type { Fish } from "@yearclass/domain";
import { sum, variance } from "@yearclass/stats";
import { z } from "zod";
import { standardError } from "../index-value.ts";
import { Metric } from "./metric.ts";

export const LengthWeight = z
  .object({ log10A: Metric, b: Metric })
  .describe("log10(grams) = log10A + b × log10(mm).");

const FEWEST_WEIGHED = 5;

/** Least squares on logarithms, with errors that are robust to clustering by sample. */
export function lengthWeight(catches: readonly Fish[][]): z.infer<typeof LengthWeight> | null {
  const samples = catches
    .map((own) =>
      own.flatMap(({ lengthMm, weightG, count }) =>
        lengthMm && weightG && count
          ? { x: Math.log10(lengthMm), y: Math.log10(weightG), count }
          : [],
      ),
    )
    .filter((own) => own.length > 0);
  type Point = (typeof samples)[number][number];
  const total = (points: Point[], of: (point: Point) => number) =>
    points.reduce((all, point) => all + point.count * of(point), 0);
  const all = samples.flat();
  const n = sum(all.map(({ count }) => count));
  if (n < FEWEST_WEIGHED || new Set(all.map(({ x }) => x)).size < 3) return null;

  const [meanX, meanY] = [total(all, ({ x }) => x) / n, total(all, ({ y }) => y) / n];
  const spread = total(all, ({ x }) => (x - meanX) ** 2);
  const b = total(all, ({ x, y }) => (x - meanX) * (y - meanY)) / spread;
  const log10A = meanY - b * meanX;

  const seOf = (leverage: (x: number) => number) =>
    standardError(
      samples.length *
        variance(
          samples.map((own) => total(own, ({ x, y }) => leverage(x) * (y - log10A - b * x))),
        ),
    );
  const onSlope = (x: number) => (x - meanX) / spread;
  return {
    log10A: { value: log10A, se: seOf((x) => 1 / n - meanX * onSlope(x)), n },
    b: { value: b, se: seOf(onSlope), n },
  };
}
