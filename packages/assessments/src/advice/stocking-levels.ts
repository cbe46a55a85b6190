import type { StockedYearClass } from "@yearclass/domain";
import type { YearClassSize } from "@yearclass/harvest";
import { groupBy, median, sum } from "@yearclass/stats";

interface StockedLake {
  areaHa?: number | null;
  stocked: readonly StockedYearClass[];
}

/**
 * Each lake's stocked year classes, as multiples of a usual stocking. Fry cannot be added to
 * fingerlings, so each stage is first set against the region's median density of that stage. With
 * no area, it is set against the lake's own median number. An uncounted stocking is a usual one.
 */
export function stockingLevels(lakes: readonly StockedLake[]): YearClassSize[][] {
  const loads = lakes.map(({ areaHa, stocked }, lake) =>
    stocked.flatMap(({ yearClass, fish }) =>
      fish.map(({ stage, count }) => ({
        yearClass,
        alike: areaHa ? stage : `${stage} ${lake}`,
        amount: count && count / (areaHa || 1),
      })),
    ),
  );
  const counted = loads.flat().flatMap(({ alike, amount }) => (amount ? { alike, amount } : []));
  const usual = new Map(
    [...groupBy(counted, ({ alike }) => alike)].map(([alike, own]) => [
      alike,
      median(own.map(({ amount }) => amount)),
    ]),
  );
  return loads.map((own) =>
    [...groupBy(own, ({ yearClass }) => yearClass)].map(([yearClass, stages]) => ({
      yearClass,
      value: sum(
        stages.map(({ alike, amount }) => (amount ? amount / (usual.get(alike) ?? amount) : 1)),
      ),
    })),
  );
}
