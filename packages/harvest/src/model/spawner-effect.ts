import { at, mean, median, sum } from "@yearclass/stats";
import { z } from "zod";
import type { RegionHistory } from "./history.ts";
import type { RegionSeries } from "./lake-series.ts";

export const SpawnerEffect = z.object({
  slope: z
    .number()
    .describe("The change in ln(recruits) for a unit of ln(adults), within waterbodies."),
  se: z.number(),
  pairs: z.int(),
});
export type SpawnerEffect = z.infer<typeof SpawnerEffect>;

const FEWEST_DEGREES_OF_FREEDOM = 10;

/** A failed year class counts as this share of the waterbody's mean. */
const FAILED_SHARE = 0.05;

/** Years with adults this many times off the waterbody's median are left out as doubtful. */
const WILDEST = 10;

/** Only changes within a waterbody count: across them, good habitat gives both adults and young. */
export function spawnerEffect(history: RegionHistory, series: RegionSeries): SpawnerEffect | null {
  let freedom = -1;
  const pairs = history.lakes.flatMap(({ recruits: surveyed }, lake) => {
    const recruits = surveyed.filter(({ stocked }) => !stocked);
    const adults = new Map(
      at(series.lakes, lake).observations.map(({ year, value }) => [year, value]),
    );
    if (adults.size < 2) return [];
    const middle = median([...adults.values()]);
    const floor = FAILED_SHARE * mean(recruits.map(({ value }) => value));
    const own = recruits.flatMap(({ yearClass, value }) => {
      const x = adults.get(yearClass);
      if (x === undefined || Math.abs(x - middle) > Math.log(WILDEST) || !(floor > 0)) return [];
      return { x, y: Math.log(value + floor) };
    });
    freedom += Math.max(0, own.length - 1);
    const [meanX, meanY] = [mean(own.map(({ x }) => x)), mean(own.map(({ y }) => y))];
    return own.length < 2 ? [] : own.map(({ x, y }) => ({ x: x - meanX, y: y - meanY }));
  });

  const squares = sum(pairs.map(({ x }) => x ** 2));
  if (freedom < FEWEST_DEGREES_OF_FREEDOM || !(squares > 1e-6)) return null;
  const slope = sum(pairs.map(({ x, y }) => x * y)) / squares;
  const misfit = sum(pairs.map(({ x, y }) => (y - slope * x) ** 2));
  return { slope, se: Math.sqrt(misfit / freedom / squares), pairs: pairs.length };
}
