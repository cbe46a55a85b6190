import { z } from "zod";
import { Text } from "./fields.ts";

export const RecordId = z.string().regex(/^\d{1,9}-\d{1,9}$/, "A record's id is like 12-345.");

const Reason = z
  .string()
  .trim()
  .min(1, "Say why, for whoever reads the record's history.")
  .max(500);
const Value = z.union([
  z.string().max(2000),
  z.number(),
  z.boolean(),
  z.array(Text).max(200),
  z.null(),
]);
const Values = z.record(z.string(), Value);

export const RecordChange = z
  .strictObject({
    record: RecordId.describe(
      "The version that was read. If it has since been replaced, the edit is refused.",
    ),
    fields: Values.optional().describe(
      "The fields to change, named as in the record. Null clears one.",
    ),
    rows: z
      .array(Values)
      .max(100_000)
      .optional()
      .describe("All its rows, such as a net's fish, as they should be."),
    void: z.literal(true).optional().describe("Takes the record away."),
  })
  .refine(
    (change) => Boolean(change.void) !== Boolean(change.fields ?? change.rows),
    "Give fields, rows or both, or else void.",
  );
export type RecordChange = z.infer<typeof RecordChange>;

export const Edit = z
  .strictObject({
    reason: Reason,
    changes: z
      .array(RecordChange)
      .min(1)
      .max(1000)
      .refine(
        (all) => new Set(all.map(({ record }) => record)).size === all.length,
        "A record is listed twice.",
      ),
  })
  .meta({ id: "Edit" });
export type Edit = z.infer<typeof Edit>;

export const WaterbodyMerge = z.strictObject({
  into: Text.describe("The waterbody that takes its records."),
  reason: Reason,
});

export const WaterbodyRename = z
  .strictObject({
    waterbody: Text.optional().describe("A new identifier."),
    name: Text.optional().describe("A new name to show."),
    reason: Reason,
  })
  .refine(({ waterbody, name }) => waterbody ?? name, "Give waterbody, name or both.");
