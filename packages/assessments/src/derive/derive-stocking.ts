import type { StockedYearClass } from "@yearclass/domain";
import { groupBy } from "@yearclass/stats";
import {
  type DerivedIndices,
  type IndexInputs,
  stockedYearClasses,
  stockingIndices,
  stockingsOf,
} from "@yearclass/surveys";

interface DerivedStocking extends DerivedIndices {
  /** By species, or by the name of a group that an index definition counts as one. */
  yearClasses: Map<string, StockedYearClass[]>;
}

/** What follows from one waterbody's stockings, given the indices of its surveys. */
export function deriveStocking(inputs: IndexInputs, surveyed: DerivedIndices): DerivedStocking {
  const stockings = stockingsOf(inputs.records);
  const bySpecies = groupBy(stockings, ({ species }) => species);
  for (const [name, isMember] of groupsOf(inputs)) {
    const own = stockings.filter(({ species }) => species === name || isMember(species));
    if (own.length > 0) bySpecies.set(name, own);
  }

  const derived: DerivedStocking = { indices: [], withheld: [], yearClasses: new Map() };
  for (const [species, loads] of bySpecies) {
    const isOwn = (value: { species: string | null }): boolean => value.species === species;
    const values = surveyed.indices.filter(isOwn);
    derived.yearClasses.set(species, stockedYearClasses(loads, values, inputs.records));

    // An agency's own index of the same name and year comes first.
    const taken = [...values, ...surveyed.withheld.filter(isOwn)];
    const isFree = ({ index, year }: { index: string; year: number }): boolean =>
      !taken.some((other) => other.index === index && other.year === year);
    const { indices, withheld } = stockingIndices(species, loads);
    derived.indices.push(...indices.filter(isFree));
    derived.withheld.push(...withheld.filter(isFree));
  }
  return derived;
}

/** A group that lists no species has them all. */
function groupsOf({ definitions = [] }: IndexInputs): [string, (species: string) => boolean][] {
  const groups = [...definitions].flatMap(([, definition]) =>
    "group" in definition && definition.group ? { ...definition, name: definition.group } : [],
  );
  return [...groupBy(groups, ({ name }) => name)].map(([name, alike]) => [
    name,
    (one) => alike.some(({ species }) => species?.includes(one) ?? true),
  ]);
}
