import type { Column } from "../kinds/column.ts";

/** The optional columns that say how a sample was taken, and which survey it belongs to. */
export const SURVEY_COLUMNS = [
  {
    name: "survey",
    field: "survey",
    level: "record",
    type: "identifier",
    description: "The survey's name. Without one, samples close in time make a survey.",
    synonyms: "survey id, survey name, survey code, survey number, survey seq number",
  },
  {
    name: "gear",
    field: "gear",
    level: "key",
    qualifies: true,
    type: "design",
    description:
      "The gear or its design, such as mini-fyke or night. A row that names another gear is stored with that gear.",
    synonyms: "gear type, gear name, gear description, net type, gear code, gear id, sampling gear",
  },
  {
    name: "time",
    field: "time",
    level: "key",
    qualifies: true,
    type: "time",
    description:
      "The time of day, which tells apart two lifts of one net or two runs of a station.",
    synonyms:
      "time of day, sample time, lift time, time lifted, pull time, time pulled, time out, start time, time start, time started, set time, time set, time in, end time",
  },
  {
    name: "target_species",
    field: "targetSpecies",
    level: "record",
    type: "species-list",
    description: "The species that the crew was after, with semicolons between them.",
    synonyms: "target, targets, survey target, species targeted, targeted species, species sought",
  },
  {
    name: "valid",
    field: "valid",
    level: "record",
    type: "yes-no",
    description: "No for a sample that must not count, such as a torn net.",
    synonyms: "is valid, valid sample, sample valid, valid set, valid effort, validity, usable",
  },
  {
    name: "stratum",
    field: "stratum",
    level: "record",
    type: "identifier",
    description: "The part of the waterbody that the sample stands for, such as a depth zone.",
    synonyms: "strata, depth stratum, habitat stratum",
  },
  {
    name: "stratum_weight",
    field: "stratumWeight",
    level: "record",
    type: "number",
    description: "The size of the sample's stratum, as a share or in any one unit.",
    synonyms: "strata weight, stratum area, stratum share, stratum size",
    possible: { above: 0, max: 1e12 },
  },
  {
    name: "pass",
    field: "pass",
    level: "key",
    qualifies: true,
    type: "whole",
    description: "From 1, where one site was fished several times and its fish were kept out.",
    synonyms: "pass number, removal pass, depletion pass",
    possible: { min: 1, max: 30 },
  },
] as const satisfies Column[];
