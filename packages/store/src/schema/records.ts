import type { DocumentKind, ImportFilePart, ImportReport } from "@yearclass/contracts";
import type { Keeps, KindName } from "@yearclass/domain";
import {
  bigint,
  boolean,
  doublePrecision,
  index,
  integer,
  json,
  pgTable,
  primaryKey,
  text,
} from "drizzle-orm/pg-core";
import { bytes, keyOfWaterbody, timestamptz } from "./columns.ts";

export const imports = pgTable(
  "imports",
  {
    id: integer().primaryKey().generatedByDefaultAsIdentity(),
    /** The order of commits, which decides whose version of a sample is current. */
    sequence: bigint({ mode: "number" }).notNull().unique(),
    kind: text().$type<KindName>().notNull(),
    fileName: text(),
    /** Of the files and of how they were to be read. */
    fingerprint: text().notNull(),
    /** Names the positions in the arrays of `unit_rows`. */
    rowFields: json().$type<string[]>().notNull(),
    report: json().$type<ImportReport>().notNull(),
    createdAt: timestamptz().notNull().defaultNow(),
    createdBy: text().notNull(),
    correlationId: text().notNull(),
    undoneAt: timestamptz(),
    /** Set for an edit, which is an import made by hand. */
    reason: text(),
    /** By waterbody key, where the file had such a column. */
    counties: json().$type<Record<string, string>>(),
  },
  (table) => [index("imports_by_fingerprint").on(table.fingerprint)],
);

export const importFiles = pgTable(
  "import_files",
  {
    importId: integer().notNull(),
    part: text().$type<ImportFilePart>().notNull(),
    position: integer().notNull(),
    gzipped: bytes().notNull(),
  },
  (table) => [primaryKey({ columns: [table.importId, table.part, table.position] })],
);

/** Every version of every sample. Rows are only ever added, so an undo has all that it needs. */
export const samples = pgTable(
  "units",
  {
    importId: integer().notNull(),
    number: integer().notNull(),
    kind: text().$type<KindName>().notNull(),
    waterbody: keyOfWaterbody().notNull(),
    waterbodyAsSpelled: text().notNull(),
    key: text().notNull(),
    year: integer(),
    hash: text().notNull(),
    fields: json().$type<Record<string, unknown>>().notNull(),
    rowCount: integer().notNull(),
    firstRow: integer().notNull(),
    keeps: json().$type<Keeps>(),
    /** True for a version that takes the record away. */
    removed: boolean(),
  },
  (table) => [
    primaryKey({ columns: [table.importId, table.number] }),
    index("units_by_identity").on(table.waterbody, table.kind, table.key),
  ],
);

/** A sample's rows, such as a net's fish, in one or more chunks. */
export const sampleRows = pgTable(
  "unit_rows",
  {
    importId: integer().notNull(),
    unit: integer().notNull(),
    position: integer().notNull(),
    rows: json().$type<unknown[][]>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.importId, table.unit, table.position] })],
);

/** Follows from `units`, and is rewritten in each transaction that changes them. */
export const waterbodies = pgTable("waterbodies", {
  key: keyOfWaterbody().primaryKey(),
  waterbody: text().notNull(),
  name: text(),
  region: text(),
  areaHa: doublePrecision(),
  shorelineKm: doublePrecision(),
  latitude: doublePrecision(),
  longitude: doublePrecision(),
  attributes: json().$type<Record<string, number | string>>().notNull(),
  described: boolean().notNull(),
  aliases: json().$type<string[]>().notNull().default([]),
});

export const documents = pgTable(
  "documents",
  {
    kind: text().$type<DocumentKind>().notNull(),
    name: text().notNull(),
    body: json().notNull(),
  },
  (table) => [primaryKey({ columns: [table.kind, table.name] })],
);
