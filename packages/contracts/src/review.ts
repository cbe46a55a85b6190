import { KindName } from "@yearclass/domain";
import { DoubtEffect } from "@yearclass/surveys";
import { z } from "zod";
import { Timestamp } from "./fields.ts";

export const ReviewState = z
  .enum(["open", "accepted", "mended"])
  .describe("It is mended once each of its records has been changed, or its import undone.");
export type ReviewState = z.infer<typeof ReviewState>;

export const ReviewItem = z
  .object({
    id: z.int(),
    import: z.int(),
    fileName: z.string().nullable(),
    kind: KindName,
    waterbody: z.string().nullable().describe("Null for a warning about a whole file."),
    name: z.string().nullable().describe("The waterbody's."),
    date: z
      .string()
      .nullable()
      .describe("That of the first case, as are `row`, `column` and `value`."),
    code: z.string(),
    message: z.string(),
    row: z.int().nullable(),
    column: z.string().nullable(),
    value: z.string().nullable(),
    cases: z.int(),
    records: z
      .array(z.string())
      .describe("The ids of the current records that are still in doubt."),
    factor: z
      .number()
      .describe("How many times it may have raised or lowered an index. 1 if that is unknown."),
    effect: DoubtEffect.nullable(),
    state: ReviewState,
    acceptedAt: Timestamp.nullable(),
    acceptedBy: z.string().nullable(),
    note: z.string().nullable(),
  })
  .meta({ id: "ReviewItem", description: "An import's warning about one waterbody and year." });
export type ReviewItem = z.infer<typeof ReviewItem>;

export const ReviewDecision = z.strictObject({
  items: z.array(z.int32()).min(1).max(1000),
  note: z.string().trim().max(500).optional(),
});
