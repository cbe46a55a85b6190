import type { KindName } from "@yearclass/domain";
import type { DoubtEffect } from "@yearclass/surveys";
import { boolean, doublePrecision, index, integer, json, pgTable, text } from "drizzle-orm/pg-core";
import { keyOfWaterbody, timestamptz } from "./columns.ts";

/** An import's warnings, one for each waterbody and year. */
export const reviewItems = pgTable(
  "review_items",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    importId: integer().notNull(),
    kind: text().$type<KindName>().notNull(),
    waterbody: keyOfWaterbody(),
    date: text(),
    code: text().notNull(),
    message: text().notNull(),
    row: integer(),
    column: text(),
    value: text(),
    cases: integer().notNull(),
    /** Set where single fish are in doubt. */
    species: text(),
    /** The versions that were in doubt. */
    doubted: json().$type<string[]>().notNull(),
    /** How far an effort is from the usual, which stands in for an effect that cannot be measured. */
    leastFactor: doublePrecision().notNull(),
    acceptedAt: timestamptz(),
    acceptedBy: text(),
    note: text(),
    // These follow from the records, and are rewritten with the waterbody's indices.
    records: json().$type<string[]>().notNull(),
    mended: boolean().notNull().default(false),
    factor: doublePrecision().notNull(),
    effect: json().$type<DoubtEffect>(),
  },
  (table) => [index("review_items_by_waterbody").on(table.waterbody)],
);
