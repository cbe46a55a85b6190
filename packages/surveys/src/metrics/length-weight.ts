import type { Fish } from "@yearclass/domain";
import { sum, variance } from "@yearclass/stats";
import { z } from "zod";
import { standardError } from "../index-value.ts";
import { Metric } from "./metric.ts";

export const LengthWeight = z
  .object({ log10A: Metric, b: Metric })
  .describe("log10(grams) = log10A + b × log10(mm).");

const FEWEST_WEIGHED = 5;
const FEWEST_LENGTHS = 3;

/** Least squares on logarithms, with errors that are robust to clustering by sample. */
export function lengthWeight(catches: readonly Fish[][]): z.infer<typeof LengthWeight> | null {
  const lengths = new Set<number>();
  const samples = catches.map((own) => sumsOf(own, lengths)).filter(({ n }) => n > 0);
  const total = (part: keyof Sums) => sum(samples.map((one) => one[part]));
  const n = total("n");
  if (n < FEWEST_WEIGHED || lengths.size < FEWEST_LENGTHS) return null;

  const [meanX, meanY] = [total("x") / n, total("y") / n];
  const spread = total("xx") - n * meanX ** 2;
  const b = (total("xy") - n * meanX * meanY) / spread;
  const log10A = meanY - b * meanX;

  // How far each sample's residuals move the slope and the intercept.
  const moves = samples.map((own) => {
    const residual = own.y - log10A * own.n - b * own.x;
    const slope = (own.xy - log10A * own.x - b * own.xx - meanX * residual) / spread;
    return { slope, intercept: residual / n - meanX * slope };
  });
  const seOf = (part: "slope" | "intercept") =>
    standardError(moves.length * variance(moves.map((one) => one[part])));
  return {
    log10A: { value: log10A, se: seOf("intercept"), n },
    b: { value: b, se: seOf("slope"), n },
  };
}

type Sums = Record<"n" | "x" | "y" | "xx" | "xy", number>;

/** Of x = log10(mm) and y = log10(g). The first few distinct lengths are added to `lengths`. */
function sumsOf(fish: readonly Fish[], lengths: Set<number>): Sums {
  const sums = { n: 0, x: 0, y: 0, xx: 0, xy: 0 };
  for (const { lengthMm, weightG, count } of fish) {
    if (!lengthMm || !weightG || !count) continue;
    if (lengths.size < FEWEST_LENGTHS) lengths.add(lengthMm);
    const x = Math.log10(lengthMm);
    const y = Math.log10(weightG);
    sums.n += count;
    sums.x += count * x;
    sums.y += count * y;
    sums.xx += count * x * x;
    sums.xy += count * x * y;
  }
  return sums;
}
