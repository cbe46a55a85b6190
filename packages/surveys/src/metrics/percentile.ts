import { at } from "@yearclass/stats";

/** Fewer surveys say too little of what is usual. */
const FEWEST_SURVEYS = 5;

/** Where a value lies among sorted ones that include it, from 0 to 100: the inverse of R's type 7 quantile. */
export function percentileAmong(value: number, sorted: readonly number[]): number | null {
  if (sorted.length < FEWEST_SURVEYS || at(sorted, 0) === sorted.at(-1)) return null;
  // Equal values share their middle rank.
  const rank = (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2;
  return rank < 0 ? null : (100 * rank) / (sorted.length - 1);
}
