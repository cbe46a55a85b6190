import { groupBy } from "@yearclass/stats";
import { monthOf, type Season, seasonOf, yearOf } from "../calendar.ts";
import type { Fish, WaterbodyRecords } from "../records.ts";
import { inOrder } from "../unit-order.ts";

export const GEARS = ["trap-net", "electrofishing"] as const;
type Gear = (typeof GEARS)[number];

export const EFFORT_UNITS = ["net-night", "hour", "km"] as const;
export type EffortUnit = (typeof EFFORT_UNITS)[number];

/** A net set or an electrofishing run, in the one shape that the estimators read. */
export interface Haul {
  id: string;
  date: string;
  year: number;
  month: number;
  season: Season;
  effort: Partial<Record<EffortUnit, number>>;
  /** The nets or runs that it stands for: more than one where the agency pooled them. */
  samples: number;
  speciesRecorded?: string[];
  fish: Map<string, Fish[]>;
}

export function haulsOf(records: WaterbodyRecords, gear: Gear): Haul[] {
  const units = inOrder<SampleUnit>(records[gear], ({ date, sample }) => [date, sample]);
  return units.map((unit) => ({
    id: unit.id,
    date: unit.date,
    year: yearOf(unit.date),
    month: monthOf(unit.date),
    season: seasonOf(unit.date),
    effort: effortOf(unit),
    samples: unit.pooledSamples ?? 1,
    speciesRecorded: unit.speciesRecorded,
    fish: groupBy(unit.rows.toSorted(compareFish), ({ species }) => species),
  }));
}

/** A fixed order keeps the last digits of a sum from depending on how the file was sorted. */
function compareFish(left: Fish, right: Fish): number {
  return (
    (left.lengthMm ?? -1) - (right.lengthMm ?? -1) ||
    (left.weightG ?? -1) - (right.weightG ?? -1) ||
    (left.age ?? -1) - (right.age ?? -1) ||
    left.count - right.count
  );
}

type SampleUnit = NonNullable<WaterbodyRecords["trap-net"]>[number] &
  NonNullable<WaterbodyRecords["electrofishing"]>[number];

function effortOf({ effortHours, effortNights, minutes, distanceKm }: SampleUnit): Haul["effort"] {
  return {
    "net-night": effortHours ? effortHours / 24 : effortNights,
    hour: minutes ? minutes / 60 : undefined,
    km: distanceKm,
  };
}

/** Every species that the gear has caught, or that its crews looked for by name. */
export function speciesOf(hauls: readonly Haul[]): Set<string> {
  const found = new Set<string>();
  for (const haul of hauls) {
    for (const species of haul.fish.keys()) found.add(species);
    for (const species of haul.speciesRecorded ?? []) found.add(species);
  }
  return found;
}

/** Whether the absence of these species from the haul would be a true zero. */
export function wasRecording(haul: Haul, members: readonly string[]): boolean {
  const { speciesRecorded, fish } = haul;
  return members.every(
    (species) => fish.has(species) || (speciesRecorded?.includes(species) ?? true),
  );
}
