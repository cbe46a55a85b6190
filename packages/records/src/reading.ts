import type { KindName } from "@yearclass/domain";
import { Layout, ReadOptions, Fault as TableFault } from "@yearclass/tables";
import { z } from "zod";
import { Profile } from "./profiles/profile.ts";
import { AnswerValues, Question } from "./questions/question.ts";

const questions = z
  .array(Question)
  .optional()
  .describe("What would settle it. Send the file again with `answers`.");

export const Fault = TableFault.extend({ questions });
export type Fault = z.infer<typeof Fault>;

export const ImportOptions = ReadOptions.extend({
  skipInvalid: z.boolean().optional().describe("Set aside whole samples that have faults."),
  effortSheet: z
    .string()
    .min(1)
    .max(100)
    .optional()
    .describe("The sheet that lists the samples and their effort."),
  waterbody: z.string().min(1).max(200).optional().describe("For a file with no such column."),
  species: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe(
      "For a file with no such column. In a survey that has one, the species it was after.",
    ),
  answers: AnswerValues.optional(),
});
export type ImportOptions = z.infer<typeof ImportOptions>;

export interface ReadRequest {
  kind: KindName;
  path: string;
  /** A second file that lists the samples and their effort. */
  effortPath?: string;
  profile?: Profile;
  options?: ImportOptions;
  /** `YYYY-MM-DD`. */
  today: string;
  /** The agency's own codes. A profile's come before them. */
  speciesCodes?: Record<string, string>;
  /** The stored waterbody that a name or an alias stands for, if it is not itself an id. */
  resolveWaterbody?(name: string): string | undefined;
  /** Whether a waterbody is stored under this very id. */
  isWaterbody?(id: string): boolean;
  /** The replies that came with earlier files, by the name of their layout. */
  rememberedAnswers?: ReadonlyMap<string, { answers: AnswerValues }>;
}

/** Something that was stored, but deserves a look. Alike cases are one warning, at the first. */
export const ImportWarning = z.object({
  code: z.string(),
  message: z.string(),
  row: z.int().optional(),
  column: z.string().optional(),
  value: z.string().optional(),
  count: z.int().optional().describe("How many cases there are."),
  waterbody: z.string().optional().describe("That of the first case."),
  date: z.string().optional().describe("The first case's date, or its year."),
  questions,
});
export type ImportWarning = z.infer<typeof ImportWarning>;

/** The cases of one warning in one waterbody and year, for the review queue. */
export interface Doubt extends ImportWarning {
  kind: KindName;
  year: number | null;
  /** The numbers of the samples that it is about. */
  samples: Set<number>;
  count: number;
  /** Set where single fish are in doubt, and not their whole samples. */
  species?: string;
  /** How many times too large or small an effort is, against the nearest usual one. */
  factor?: number;
}

export const RowCounts = z.object({
  read: z.int().describe("Rows of data: the sum of the other three."),
  accepted: z.int(),
  rejected: z.int().describe("Rows with faults, and the other rows of their samples."),
  filtered: z
    .int()
    .describe("Left out by the profile's filters, as totals, or for want of a value."),
});
export type RowCounts = z.infer<typeof RowCounts>;

export const Preview = z.object({
  layout: Layout,
  headers: z.array(z.string()),
  sourceRows: z.array(z.array(z.string())).describe("The first rows, as the file has them."),
  columns: z.array(
    z.object({
      name: z.string(),
      from: z.array(z.string()).describe("The file's headers. Empty for a constant."),
      unit: z.string().optional().describe("The unit in which the file was taken to be."),
      how: z.string(),
    }),
  ),
  ignored: z.array(z.string()),
  rows: z.array(z.record(z.string(), z.unknown())).describe("The first rows, as they are stored."),
  species: z.array(z.string()).describe("Every species found, as it is stored."),
  suggestedProfile: Profile,
  fittingProfiles: z.array(z.string()).describe("Built-in profiles whose columns the file has."),
});
export type Preview = z.infer<typeof Preview>;

/** Some of one sample's rows. Values are in the order of `rowFields`, less any nulls at the end. */
export interface RowChunk {
  sample: number;
  rows: unknown[][];
}

export type RowSink = (chunks: RowChunk[]) => Promise<void> | void;

/**
 * What a later file replaces whole: a net set, a day's counts, one interview. `year` and `hash` are
 * worked out when they are read, so spreading a sample does not copy them.
 */
export interface Sample {
  /** From 1, in order of first appearance. */
  number: number;
  kind: KindName;
  /** As the file first spells it. */
  waterbody: string;
  year: number | null;
  /** Its identity within its kind and waterbody. */
  key: string;
  /** The stored record without its rows. A waterbody's name and region keep their case. */
  fields: Record<string, unknown>;
  /** Stored rows, so 0 for an empty net. */
  rowCount: number;
  firstRow: number;
  /** Of its fields and rows, whatever their order and the file's format. */
  hash: string;
  /** The hash that its rows would have under other fields. */
  hashWith(fields: Record<string, unknown>): string;
}

/** A survey's total catch over its total effort, under the name of the index it will become. */
export interface CatchRate {
  waterbody: string;
  year: number;
  species: string;
  index: string;
  value: number;
}

export interface Reading {
  rows: RowCounts;
  /** The first 100. */
  errors: Fault[];
  errorCount: number;
  warnings: ImportWarning[];
  doubts: Doubt[];
  /** For each kind that was read, the names of the columns that the file gives. */
  columns: Partial<Record<KindName, string[]>>;
  /** Each waterbody's county, where the file has such a column. */
  counties: Map<string, string>;
  /** Empty for a kind whose samples have no rows. */
  rowFields: string[];
  /** The samples to store. */
  samples: Sample[];
  /** The numbers of samples that were set aside. Some of their rows may have reached the sink. */
  rejectedSamples: number[];
  catchRates: CatchRate[];
  preview: Preview;
  storable: boolean;
}
