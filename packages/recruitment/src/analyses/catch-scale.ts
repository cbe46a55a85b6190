import { z } from "zod";

export const CatchMeasure = z.enum(["count", "rate"]);
export type CatchMeasure = z.infer<typeof CatchMeasure>;

/** One fish, or none, may be chance. Counts from an age-length key need not be whole. */
export const FEWEST_FISH_RATED = 2;

/** Numbers that are not all whole are taken as rates. */
export function measureOf(catches: readonly { count: number }[]): CatchMeasure {
  return catches.every(({ count }) => Number.isInteger(count)) ? "count" : "rate";
}

/** Adding one fish keeps an empty age on the curve. Added to a rate, 1 would flatten the curve. */
export function lnCatch(count: number, measure: CatchMeasure): number {
  return measure === "count" ? Math.log1p(count) : Math.log(count);
}
