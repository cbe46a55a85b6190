/** The two kinds of simulated waterbody. The figures are plausible, and describe no real water. */
export interface Fishery {
  species: string;
  region: string;
  noun: string;
  latitude: [south: number, north: number];
  longitude: [west: number, east: number];
  medianAreaHa: number;
  /** Ricker's curve, from spawners to age 0 in the fall. */
  ricker: { lnAlpha: number; beta: number };
  /** Standard deviations of ln(age 0): among lakes, among years, and left over. */
  spread: { lake: number; year: number; residual: number };
  /** Year effects that are set, and not drawn, so that a demo has something to show. */
  notableYears: ReadonlyMap<number, number>;
  /** The chance that a year class fails outright in an average lake and year. */
  failureChance: number;
  /** Age 1 = scale × (age 0)^exponent × lognormal noise. */
  firstWinter: { scale: number; exponent: number; sd: number };
  /** Annual survival from age 1 on, in most lakes and in those that are fished hard. */
  survival: { usual: number; fishedHard: number };
  naturalMortality: number;
  adultAge: number;
  oldestAge: number;
  /** 0 where spawners are counted in the spring, −1 where in the fall before. */
  spawnerYearOffset: 0 | -1;
  typicalAge0: number;
  growth: { lInfinityMm: number; k: number; t0: number; cv: number };
  /** Grams = a × mm³. */
  weightCoefficient: number;
}

/** Age 0 is in fish per km of shore, and older ages in fish per ha. */
export const WALLEYE: Fishery = {
  species: "walleye",
  region: "simulated-north",
  noun: "Lake",
  latitude: [45.2, 46.3],
  longitude: [-91.8, -88.8],
  medianAreaHa: 260,
  ricker: { lnAlpha: 2.1, beta: 0.16 },
  spread: { lake: 0.45, year: 0.35, residual: 0.5 },
  notableYears: new Map([
    [2018, -1.2],
    [2025, -1],
    [2026, 0.4],
  ]),
  failureChance: 0.03,
  firstWinter: { scale: 1, exponent: 0.8, sd: 0.25 },
  survival: { usual: 0.65, fishedHard: 0.52 },
  naturalMortality: 0.27,
  adultAge: 4,
  oldestAge: 14,
  spawnerYearOffset: 0,
  typicalAge0: 15,
  growth: { lInfinityMm: 640, k: 0.2, t0: -0.6, cv: 0.07 },
  weightCoefficient: 9.3e-6,
};

/** Every age is in fish per net-night. */
export const CRAPPIE: Fishery = {
  species: "white crappie",
  region: "simulated-south",
  noun: "Reservoir",
  latitude: [43.3, 44.6],
  longitude: [-91, -88.6],
  medianAreaHa: 600,
  ricker: { lnAlpha: 0.7, beta: 0.14 },
  spread: { lake: 0.25, year: 0.3, residual: 0.55 },
  notableYears: new Map([[2019, -1.1]]),
  failureChance: 0.01,
  firstWinter: { scale: 1.3, exponent: 0.9, sd: 0.2 },
  survival: { usual: 0.55, fishedHard: 0.36 },
  naturalMortality: 0.4,
  adultAge: 2,
  oldestAge: 8,
  spawnerYearOffset: -1,
  typicalAge0: 4,
  growth: { lInfinityMm: 330, k: 0.38, t0: -0.1, cv: 0.07 },
  weightCoefficient: 1.35e-5,
};

/** What one unit of each covariate adds to ln(age 0). */
export const COVARIATE_EFFECTS = {
  mayTemperatureC: 0.2,
  lnAreaHa: 0.2,
  lnChlorophyll: 0.5,
  springPoolPercent: 1,
} as const;
