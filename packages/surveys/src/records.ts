/**
 * Field records as they are stored. A unit is what a later file replaces whole: a net set, a day's
 * counts, one interview. Its `rows` are the lines that belong to it. Dates are `YYYY-MM-DD`, species
 * and other identifiers are in lower case, and an absent field was not recorded.
 */

/** One fish, or `count` alike. `weightG` is the weight of one of them. */
export interface Fish {
  species: string;
  count: number;
  lengthMm?: number;
  weightG?: number;
  age?: number;
  sex?: string;
}

interface Sample {
  date: string;
  sample: string;
  /** Set when the unit is a survey's total over this many nets or runs, with their summed effort. */
  pooledSamples?: number;
  /** Set when the crew recorded only these species, so that others are unknown and not zero. */
  speciesRecorded?: string[];
  /** Empty when nothing was caught. */
  rows: Fish[];
}

/** Has at least one of the two efforts. */
interface TrapNetSample extends Sample {
  effortNights?: number;
  effortHours?: number;
}

/** Has at least one of the two efforts. */
interface ElectrofishingSample extends Sample {
  minutes?: number;
  distanceKm?: number;
}

interface CreelCounts {
  date: string;
  period?: string;
  periodHours: number;
  rows: {
    /** Numbers the period's counts. */
    count: string;
    /** Fractional where it is the mean number present during a bus-route wait. */
    anglers: number;
    site?: string;
    /** The chance that this site was chosen, in an access-point or bus-route design. */
    siteProbability?: number;
    /** The length of a bus-route wait. A site's visits count in proportion to it. */
    waitMinutes?: number;
  }[];
}

interface CreelInterview {
  date: string;
  period?: string;
  site?: string;
  interview: string;
  anglers: number;
  /** The trip's length so far, per angler. */
  hours: number;
  complete: boolean;
  /** Empty when the party caught nothing. */
  rows: { species: string; caught: number; harvested: number }[];
}

export interface AgedFish {
  date: string;
  species: string;
  rows: { lengthMm: number; age: number; count: number }[];
}

export interface MarkRecapture {
  year: number;
  species: string;
  rows: { stratum?: string; sex?: string; marked: number; examined: number; recaptured: number }[];
}

export interface LarvalTow {
  date: string;
  site: string;
  sample: string;
  volumeM3: number;
  rows: { species: string; count: number; lengthMm?: number }[];
}

export interface EnvironmentReading {
  date: string;
  site?: string;
  variable: string;
  value: number;
}

/** An index that the agency worked out itself. */
interface ReportedIndex {
  year: number;
  species?: string;
  index: string;
  value: number;
  se?: number;
  unit?: string;
}

export interface WaterbodyDescription {
  name?: string;
  region?: string;
  areaHa?: number;
  shorelineKm?: number;
  latitude?: number;
  longitude?: number;
  /** The file's other columns, by their header in snake case. */
  attributes?: Record<string, number | string>;
}

interface UnitOfKind {
  waterbodies: WaterbodyDescription;
  "trap-net": TrapNetSample;
  electrofishing: ElectrofishingSample;
  "creel-counts": CreelCounts;
  "creel-interviews": CreelInterview;
  ages: AgedFish;
  "mark-recapture": MarkRecapture;
  "larval-tows": LarvalTow;
  environment: EnvironmentReading;
  indices: ReportedIndex;
}

export type KindName = keyof UnitOfKind;

/** One waterbody's current units, each with the id that traces it to its import. */
export type WaterbodyRecords = { [Kind in KindName]?: (UnitOfKind[Kind] & { id: string })[] };
