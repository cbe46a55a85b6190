import { extent } from "@yearclass/stats";

export interface Observation {
  yearClass: number;
  value: number;
}

export interface WaterbodyEvidence {
  id: string;
  /** The name to use in messages. */
  name: string;
  /** Measured values only, oldest first. */
  recruits: Observation[];
  spawners: Observation[];
  /** The latest year class that was surveyed, and is not among `recruits` since it was stocked. */
  latestStocked?: number;
  /** Of the coming year class. */
  forecast?: { yearClass: number; pWeak: number; median: number };
  spawningPotential?: {
    ratio: number;
    target: number;
    /** What the ratio rests on that was neither given nor measured, such as "natural mortality". */
    assumed?: string[];
    /** Of the survey that showed how hard the stock is fished. Absent if that was given. */
    year?: number;
  };
}

/** What one run knows, as the rules need it. Whatever could not be estimated is left out. */
export interface Evidence {
  thisYear: number;
  /** The survey year minus the year class. */
  recruitYearOffset: number;
  units: { spawners: string; recruits: string };
  waterbodies: WaterbodyEvidence[];
  weakBelow?: number;
  /** Only from a curve that the data support. */
  halfRecruitmentSpawners?: number;
  yearEffects?: { yearClass: number; effect: number; se: number; waterbodies: number }[];
  recentHindcasts?: {
    yearClasses: { from: number; to: number };
    forecasts: number;
    outside80: number;
    below80: number;
    /** Covariates that helped in earlier hindcasts and harm these. */
    failingCovariates: string[];
  };
}

export function isWeak(
  { value }: Pick<Observation, "value">,
  { weakBelow = 0 }: Pick<Evidence, "weakBelow">,
): boolean {
  return value === 0 || value < weakBelow;
}

/** The latest year class with any survey. A year in the future is a typing error, and is ignored. */
export function latestYearClass({ waterbodies, thisYear }: Evidence): number {
  const surveys = waterbodies.flatMap(({ recruits, spawners }) => [...recruits, ...spawners]);
  return extent(surveys.map(({ yearClass }) => yearClass).filter((year) => year <= thisYear + 1))
    .max;
}
