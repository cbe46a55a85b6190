import type { Column } from "./column.ts";

export const waterbody = {
  name: "waterbody",
  field: "waterbody",
  stored: false,
  level: "key",
  type: "text",
  description: "The lake's or reservoir's identifier.",
  required: true,
  synonyms:
    "waterbody id, waterbody code, wbic, mwbc, dow number, dowlknum, waterbody number, lake id, lake code, lake number, lake no, reservoir id, reservoir code, water id, water code, lake, reservoir, water, impoundment, pond, waterbody name, lake name, reservoir name, water name",
} as const satisfies Column;

export const date = {
  name: "date",
  field: "date",
  level: "key",
  type: "date",
  description: "The day, in one column or as year, month and day.",
  required: true,
  synonyms:
    "sample date, sampling date, survey date, date sampled, collection date, date collected, capture date, interview date, count date, date time, timestamp, activity start date, obs date, observation date, tow date, date caught, catch date, lift date, lift date time, date lifted, pull date, date pulled, end date, date out, set date, date set, start date",
} as const satisfies Column;

export const year = {
  name: "year",
  field: "year",
  level: "key",
  type: "whole",
  description: "The year of the survey.",
  required: true,
  synonyms: "survey year, sample year, yr",
  possible: { min: 1800, max: 2200 },
} as const satisfies Column;

export const sample = {
  name: "sample",
  field: "sample",
  level: "key",
  type: "identifier",
  description: "The net set, run or tow. It need only be distinct within its day.",
  required: true,
  synonyms: "sample id, sample number, sample no, set id, effort id",
} as const satisfies Column;

/** Headers that may each be part of a sample's identity (net 2 at station B). All are joined. */
export const SAMPLE_PARTS =
  "station, station id, station number, station no, site, site id, site number, site no, transect, transect id, transect number, segment, station name, site name, station code, site code, net, net id, net number, net no, trap, trap id, trap number, trap no, set, set number, set no, run, run id, run number, run no, tow, tow id, tow number, tow no, haul, replicate, rep";

export const site = {
  name: "site",
  field: "site",
  level: "key",
  type: "identifier",
  description: "The place within the waterbody.",
  synonyms: "site id, site number, site no, site name, station, station id, access point",
} as const satisfies Column;

export const period = {
  name: "period",
  field: "period",
  level: "key",
  type: "identifier",
  description: "The part of the day, such as am or pm.",
  synonyms: "shift, time period, day period, tod",
} as const satisfies Column;

export const anglerType = {
  name: "angler_type",
  field: "anglerType",
  sparse: true,
  level: "row",
  type: "identifier",
  description: "How they fished, such as bank or boat. Each type has its own rates.",
  synonyms:
    "type of angler, fishing mode, angling mode, angler mode, mode, fishing type, angler group, boat shore, shore boat, boat bank, bank boat, boat or shore, boat or bank, bank or boat, shore or boat",
} as const satisfies Column;

export const species = {
  name: "species",
  field: "species",
  level: "row",
  type: "species",
  description: "A common name, scientific name or code.",
  required: true,
  synonyms:
    "species name, common name, scientific name, fish species, spp, sp, species code, spp code, spc, species id, species abbreviation, species abbr, spec, taxon",
} as const satisfies Column;

export const catchSpecies = {
  ...species,
  description: `${species.description} Blank when nothing was caught.`,
  blank: "allowed",
} as const satisfies Column;

export const count = {
  name: "count",
  field: "count",
  level: "row",
  type: "whole",
  description: "How many such fish. Blank is one.",
  blank: { means: 1 },
  synonyms:
    "number of fish, number of individuals, fish count, number caught, number of fish caught, fish caught, number fish, total fish, total number, total caught, number captured, number collected, catch count, individuals, tally, num fish, no fish, no of fish, n fish, num caught, no caught, total catch, total count, catch, caught, number, num, n, cnt, quantity, qty, frequency, freq",
  possible: { min: 0, max: 10_000_000 },
} as const satisfies Column;

export const length = {
  name: "length_mm",
  field: "lengthMm",
  level: "row",
  type: "number",
  description: "Total length.",
  unit: "mm",
  stems:
    "length, total length, tl, fish length, len, lgth, lngth, tlen, total len, tot len, tot length, length total, length tl, fork length, fl",
  assumesUnit: true,
  possible: { above: 0, max: 5000 },
} as const satisfies Column;

export const age = {
  name: "age",
  field: "age",
  level: "row",
  type: "whole",
  description: "In years; 0 is young of the year.",
  synonyms:
    "age years, age yrs, age yr, age y, final age, estimated age, est age, consensus age, annuli, otolith age, scale age, fish age",
  possible: { min: 0, max: 150 },
  usual: [0, 60],
} as const satisfies Column;

export const plusGroup = {
  name: "plus_group",
  field: "plusGroup",
  sparse: true,
  level: "row",
  type: "yes-no",
  description: "Whether the fish is of that age or older. An age written as 8+ says the same.",
  writtenIn: "age",
} as const satisfies Column;

export const origin = {
  name: "origin",
  field: "origin",
  sparse: true,
  level: "row",
  type: "choice",
  description: "Wild or hatchery, for a fish that was examined for a hatchery's mark.",
  synonyms: "fish origin, hatchery wild, wild hatchery",
  choices: {
    wild: "w, natural, native, n, unmarked, unclipped",
    hatchery: "h, stocked, s, marked, clipped",
  },
} as const satisfies Column;

export const sex = {
  name: "sex",
  field: "sex",
  level: "row",
  type: "sex",
  description: "Female, male or unknown, or their first letters.",
  synonyms: "gender",
} as const satisfies Column;
