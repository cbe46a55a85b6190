import { KindName } from "@yearclass/domain";
import { Fault, ImportOptions, ImportWarning, Preview, RowCounts } from "@yearclass/records";
import { z } from "zod";
import { Switch, Timestamp } from "./fields.ts";
import { RecordSummary } from "./records.ts";

export const ImportQuery = ImportOptions.extend({
  profile: z
    .string()
    .optional()
    .describe("A profile's name. A multipart part may hold one as JSON."),
  answers: z
    .string()
    .optional()
    .describe(
      "A JSON object of replies, by the ids of the `questions` that a fault or a warning gave. Once the file is stored, they are remembered for files with the same headers.",
    ),
  dryRun: Switch.optional().describe("Says how the file would be read, and stores nothing."),
  skipInvalid: Switch.optional().describe("Sets aside whole samples that have faults."),
  merge: z
    .enum(["add", "replace"])
    .optional()
    .describe(
      "For a record that is stored already: keep the species and sites that the file does not mention, or replace it whole. By default a file about others adds, and a correction replaces.",
    ),
  removeMissing: Switch.optional().describe(
    "Removes the stored samples that a survey lacks when it comes again.",
  ),
  fileName: z.string().max(255).optional().describe("The name under which to list the import."),
});
export type ImportQuery = z.infer<typeof ImportQuery>;

export const ImportReport = z.object({
  rows: RowCounts,
  changes: z
    .object({
      added: z.int(),
      replaced: z.int(),
      unchanged: z.int(),
      extended: z.int().optional().describe("Added to, with nothing lost."),
      removed: z.int().optional(),
    })
    .describe("Records, such as net sets, against those stored before."),
  warnings: z.array(ImportWarning),
  errors: z.array(Fault).describe("The first 100 faults of the samples that were set aside."),
  errorCount: z.int(),
});
export type ImportReport = z.infer<typeof ImportReport>;

export const ImportResult = z
  .object({
    id: z.int().nullable().describe("Null in a dry run. A file sent twice keeps its first id."),
    ...ImportReport.shape,
    replaces: z.array(RecordSummary).describe("The first 20 of the records that it replaces."),
    preview: Preview.optional().describe("In a dry run, also beside a 422's `errors`."),
  })
  .meta({ id: "ImportResult" });
export type ImportResult = z.infer<typeof ImportResult>;

export const Import = z
  .object({
    id: z.int(),
    kind: KindName,
    fileName: z.string().nullable(),
    createdAt: Timestamp,
    createdBy: z.string(),
    reason: z.string().nullable().describe("Set for an edit, which is an import made by hand."),
    correlationId: z.string(),
    undoneAt: Timestamp.nullable(),
    ...ImportReport.shape,
  })
  .meta({ id: "Import" });
export type Import = z.infer<typeof Import>;

export const ImportFilePart = z.enum(["original", "effort", "set-aside"]);
export type ImportFilePart = z.infer<typeof ImportFilePart>;
