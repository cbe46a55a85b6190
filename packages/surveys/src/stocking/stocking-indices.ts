import { STOCKING_INDICES } from "@yearclass/domain";
import { at, groupBy, sum } from "@yearclass/stats";
import type { DerivedIndices } from "../derive-indices.ts";
import type { Stocking } from "./stockings.ts";

/** The fish stocked at each stage, by year class. Adults of unknown age go by the year they went in. */
export function stockingIndices(species: string, stockings: readonly Stocking[]): DerivedIndices {
  const yearOf = ({ yearClass, year }: Stocking): number => yearClass ?? year;
  const derived: DerivedIndices = { indices: [], withheld: [] };

  for (const loads of groupBy(stockings, (load) => `${yearOf(load)} ${load.stage}`).values()) {
    const first = at(loads, 0);
    const sources = [...new Set(loads.map(({ source }) => source))];
    const identity = {
      year: yearOf(first),
      species,
      index: STOCKING_INDICES[first.stage],
      sources,
    };
    const counts = loads.flatMap(({ count }) => count ?? []);
    if (counts.length === 0) {
      const reason = "Fish were stocked, but the records do not say how many. Give their count.";
      derived.withheld.push({ ...identity, code: "no_count", reason });
      continue;
    }
    const uncounted = loads.length - counts.length;
    const notes = uncounted > 0 ? [`Loads with no count: ${uncounted} of ${loads.length}.`] : [];
    const precision = { se: null, relativeSe: null, n: loads.length };
    derived.indices.push({ ...identity, value: sum(counts), ...precision, unit: "fish", notes });
  }
  return derived;
}
