export interface Observation {
  yearClass: number;
  value: number;
}

export interface WaterbodyEvidence {
  id: string;
  /** What a sentence calls it. */
  name: string;
  /** Measured values only, oldest first. */
  recruits: Observation[];
  spawners: Observation[];
  /** Of the coming year class. */
  forecast?: { yearClass: number; pWeak: number; median: number };
  spawningPotential?: { ratio: number; target: number };
}

/** What one run knows, as the rules need it. Whatever could not be estimated is left out. */
export interface Evidence {
  thisYear: number;
  /** The survey year minus the year class. */
  recruitYearOffset: number;
  units: { spawners: string; recruits: string };
  waterbodies: WaterbodyEvidence[];
  weakBelow?: number;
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

export function isWeak({ value }: Observation, { weakBelow = 0 }: Evidence): boolean {
  return value === 0 || value < weakBelow;
}

/** The unbroken run of weak year classes that a waterbody's surveys end with. */
export function weakSpell({ recruits }: WaterbodyEvidence, evidence: Evidence): Observation[] {
  return recruits.slice(recruits.findLastIndex((one) => !isWeak(one, evidence)) + 1);
}
