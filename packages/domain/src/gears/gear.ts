import type { Column, FieldsOf } from "../kinds/column.ts";
import { defineKind, type Effort } from "../kinds/kind.ts";
import {
  age,
  catchSpecies,
  count,
  date,
  length,
  origin,
  plusGroup,
  sample,
  sex,
  waterbody,
} from "../kinds/shared-columns.ts";
import { SURVEY_COLUMNS } from "./survey-columns.ts";

/** The columns that follow the effort in a catch survey. */
const CATCH_COLUMNS = [
  {
    name: "pooled_samples",
    field: "pooledSamples",
    level: "record",
    type: "whole",
    description: "For a survey's total: how many nets or runs its catch and effort add up.",
    synonyms: "number of nets, number of sets, number of runs",
    possible: { min: 1, max: 100_000 },
  },
  {
    name: "species_recorded",
    field: "speciesRecorded",
    level: "record",
    type: "species-list",
    description: "If the crew recorded only some species: those, with semicolons between them.",
  },
  catchSpecies,
  count,
  length,
  {
    name: "weight_g",
    field: "weightG",
    level: "row",
    type: "number",
    description: "The weight of one fish.",
    unit: "g",
    stems: "weight, wt, fish weight, body weight, round weight, wet weight, wgt, wght, mass",
    assumesUnit: true,
    possible: { above: 0, max: 1_000_000 },
  },
  age,
  sex,
  ...SURVEY_COLUMNS,
  {
    name: "batch_weight_g",
    field: "batchWeightG",
    sparse: true,
    level: "row",
    type: "number",
    description: "The weight of all the row's fish together.",
    unit: "g",
    stems:
      "batch weight, batch wt, bulk weight, bulk wt, group weight, total weight, total wt, aggregate weight, catch weight, biomass",
    assumesUnit: true,
    possible: { above: 0, max: 1e9 },
  },
  origin,
  plusGroup,
] as const satisfies Column[];

/** One fish, or `count` alike. `weightG` is the weight of one of them. */
export type Fish = FieldsOf<Extract<(typeof CATCH_COLUMNS)[number], { level: "row" }>>;

export interface GearNaming {
  description: string;
  /** Finds the gear among the lower-case words of a file's gear column. */
  named: RegExp;
  /** The names that say nothing of its design, without the word "net". */
  plainNames: string;
}

interface GearDeclaration<Columns extends readonly Column[]> extends GearNaming {
  /** A sample needs a value in at least one of these. */
  effortColumns: Columns;
  /** The efforts that its catch rates can be per, the usual one first. */
  efforts: readonly [Effort<FieldsOf<Columns[number]>>, ...Effort<FieldsOf<Columns[number]>>[]];
}

/** A gear is a kind of record whose samples have an effort and a catch of fish. */
export function defineGear<const Columns extends readonly Column[]>({
  description,
  named,
  plainNames,
  effortColumns,
  efforts,
}: GearDeclaration<Columns>) {
  return defineKind({
    description,
    named,
    plainNames: plainNames.split(", "),
    noun: "sample",
    addsBy: ["species"],
    oneOf: effortColumns.map(({ name }) => name),
    mayBeEmpty: true,
    columns: [waterbody, date, sample, ...effortColumns, ...CATCH_COLUMNS],
    efforts: efforts as readonly [Effort, ...Effort[]],
  });
}
