import { extent, mean, range } from "@yearclass/stats";
import type { LakeHistory } from "./history.ts";

/** Coming year classes are expected to be stocked like this many of the latest. */
const RECENT_YEAR_CLASSES = 5;

/**
 * For each waterbody, a year class's stocking as a multiple of the region's mean one. Beyond the
 * records a programme goes on as it has, since a stocked lake would otherwise be forecast to empty.
 */
export function relativeStocking(lakes: readonly LakeHistory[]): ((yearClass: number) => number)[] {
  const all = lakes.flatMap(({ stocked = [] }) => stocked);
  const usual = mean(all.map(({ value }) => value));
  if (!(usual > 0)) return lakes.map(() => () => 0);

  const known = [...all, ...lakes.flatMap(({ recruits }) => recruits)];
  const last = extent(known.map(({ yearClass }) => yearClass)).max;
  return lakes.map(({ stocked = [] }) => {
    const sizes = new Map(stocked.map(({ yearClass, value }) => [yearClass, value / usual]));
    const recorded = (yearClass: number): number => sizes.get(yearClass) ?? 0;
    const coming = mean(range(last + 1 - RECENT_YEAR_CLASSES, last + 1).map(recorded));
    return (yearClass) => (yearClass > last ? coming : recorded(yearClass));
  });
}
