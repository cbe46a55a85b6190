import { KindName } from "@yearclass/domain";
import { z } from "zod";
import { Timestamp } from "./fields.ts";

export const RecordSummary = z
  .object({
    id: z.string(),
    import: z.int(),
    fileName: z.string().nullable(),
    firstRow: z.int().describe("Where it starts in the imported file."),
    kind: KindName,
    waterbody: z.string(),
    year: z.int().nullable(),
    rowCount: z.int(),
    fields: z.record(z.string(), z.unknown()),
    removed: z.boolean().describe("Whether this version takes the record away."),
    createdAt: Timestamp,
    createdBy: z.string(),
    reason: z.string().nullable().describe("Set where an edit made this version."),
  })
  .meta({
    id: "RecordUnit",
    description: "What a later file replaces whole: a net set, an interview.",
  });
export type RecordSummary = z.infer<typeof RecordSummary>;

export const RecordVersion = z
  .object({
    ...RecordSummary.shape,
    state: z.enum(["current", "replaced", "undone"]),
    rows: z.array(z.record(z.string(), z.unknown())),
  })
  .meta({ id: "UnitVersion" });
export type RecordVersion = z.infer<typeof RecordVersion>;
