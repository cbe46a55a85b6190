import { at, dot, sum } from "@yearclass/stats";
import { z } from "zod";

export const Rct3Settings = z.object({
  taperYears: z
    .int()
    .min(5)
    .max(200)
    .nullable()
    .default(20)
    .describe("The weight of older year classes falls, as a tricube, to zero at this many years."),
  minSe: z.number().min(0.01).max(2).default(0.2).describe("No prediction is trusted beyond this."),
  shrink: z.boolean().default(true).describe("Whether the historical mean is one more prediction."),
});
export type Rct3Settings = z.infer<typeof Rct3Settings>;

/** A prediction of ln(recruits). */
interface LnPrediction {
  source: string;
  lnRecruits: number;
  se: number;
}

export interface Calibration {
  yearClass: number;
  lnIndex: number;
  lnRecruits: number;
}

/** Weights that sum to this or less leave too few degrees of freedom for an error. */
const LEAST_TOTAL_WEIGHT = 2.5;

function taper(
  rows: readonly { yearClass: number }[],
  target: number,
  years: number | null,
): number[] {
  return rows.map(({ yearClass }) =>
    years === null ? 1 : Math.max(0, 1 - (Math.max(0, target - 1 - yearClass) / years) ** 3) ** 3,
  );
}

function deviations(values: number[], weights: number[]): { centre: number; about: number[] } {
  const centre = dot(values, weights) / sum(weights);
  return { centre, about: values.map((value) => value - centre) };
}

function weightedProduct(weights: number[], xs: number[], ys: number[]): number {
  return sum(weights.map((weight, i) => weight * at(xs, i) * at(ys, i)));
}

/**
 * Shepherd's (1997) calibration: ln(index) is regressed on ln(recruits), where the error lies, and
 * the line is inverted. Null where the history is too short, or the index does not rise with recruits.
 */
export function calibrate(
  history: readonly Calibration[],
  target: { yearClass: number; lnIndex: number },
  { taperYears }: Rct3Settings,
): Omit<LnPrediction, "source"> | null {
  const weights = taper(history, target.yearClass, taperYears);
  const total = sum(weights);
  if (total <= LEAST_TOTAL_WEIGHT) return null;

  const index = deviations(
    history.map((row) => row.lnIndex),
    weights,
  );
  const recruits = deviations(
    history.map((row) => row.lnRecruits),
    weights,
  );
  const together = weightedProduct(weights, index.about, recruits.about);
  if (!(together > 1e-12)) return null;

  const slope = weightedProduct(weights, recruits.about, recruits.about) / together;
  const errors = recruits.about.map((value, i) => value - slope * at(index.about, i));
  const meanSquare = weightedProduct(weights, errors, errors) / (total - 2);
  const distance = target.lnIndex - index.centre;
  const leverage = 1 / total + distance ** 2 / weightedProduct(weights, index.about, index.about);
  return {
    lnRecruits: recruits.centre + slope * distance,
    se: Math.sqrt(meanSquare * (1 + leverage)),
  };
}

/** The tapered mean of ln(recruits), with their standard deviation as its error. */
export function historicalMean(
  history: readonly Omit<Calibration, "lnIndex">[],
  yearClass: number,
  { taperYears }: Rct3Settings,
): LnPrediction | null {
  const weights = taper(history, yearClass, taperYears);
  if (sum(weights) <= LEAST_TOTAL_WEIGHT) return null;
  const { centre, about } = deviations(
    history.map((row) => row.lnRecruits),
    weights,
  );
  const se = Math.sqrt(weightedProduct(weights, about, about) / (sum(weights) - 1));
  return { source: "historical mean", lnRecruits: centre, se };
}

/** The inverse-variance mean. Its error is the larger of what the parts claim and their scatter. */
export function combine(
  parts: readonly LnPrediction[],
  { minSe }: Rct3Settings,
): { lnRecruits: number; se: number; weights: number[] } {
  const precisions = parts.map(({ se }) => Math.max(se, minSe) ** -2);
  const weights = precisions.map((precision) => precision / sum(precisions));
  const { centre, about } = deviations(
    parts.map((part) => part.lnRecruits),
    weights,
  );
  const external =
    parts.length > 1 ? weightedProduct(weights, about, about) / (parts.length - 1) : 0;
  return { lnRecruits: centre, se: Math.sqrt(Math.max(1 / sum(precisions), external)), weights };
}
