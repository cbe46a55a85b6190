import {
  applyVersion,
  type Fields,
  type KindName,
  type RecordContent,
  type WaterbodyKey,
  type WaterbodyRecords,
} from "@yearclass/domain";
import { rowsFromChunks } from "@yearclass/records";
import { groupBy } from "@yearclass/stats";
import type { StandingRows, StandingSample } from "@yearclass/surveys";
import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import type { Queries } from "../database/database.ts";
import { isAnyOf } from "../database/filters.ts";
import { imports, samples } from "../schema/records.ts";

const noLaterVersion = (which: SQL) => sql<boolean>`(imports.undone_at is null and not exists (
  select from units later join imports later_import on later_import.id = later.import_id
  where (later.waterbody, later.kind, later.key) = (units.waterbody, units.kind, units.key)
    and later_import.undone_at is null and later_import.sequence > imports.sequence and ${which}))`;

/** A sample's current version is that of the latest import which has not been undone. */
export const isLatest = noLaterVersion(sql`true`);
/** The latest version, and the earlier ones that it adds to. */
const isStanding = noLaterVersion(sql`later.keeps is null`);

export const sampleId = sql<string>`units.import_id || '-' || units.number`;
export const ofImport = eq(imports.id, samples.importId);

export const chunks = sql<unknown[][][] | null>`case when units.row_count > 0 then (
  select json_agg(rows order by position) from unit_rows
  where (import_id, unit) = (units.import_id, units.number)) end`;

export function withIds(ids: readonly string[]): SQL {
  const [importIds, numbers] = [0, 1].map((part) =>
    sql.param(ids.map((one) => one.split("-")[part])),
  );
  return sql`(units.import_id, units.number) in (select * from unnest(${importIds}::int[], ${numbers}::int[]))`;
}

/** Every version of the samples that have these ids. */
export function versionsOf(ids: readonly string[]): SQL {
  return sql`(units.waterbody, units.kind, units.key) in (select waterbody, kind, key from units where ${withIds(ids)})`;
}

export interface StandingFilter {
  waterbodies?: readonly WaterbodyKey[];
  kinds?: readonly KindName[];
  years?: readonly number[];
  /** The samples that have, or once had, a version with one of these ids. */
  ids?: readonly string[];
}

export type Standing = StandingSample & StandingRows & { waterbodyKey: WaterbodyKey };

/** The current records, in an order that uploads do not change. Without `withRows`, their rows are empty. */
export async function readStandingSamples(
  db: Queries,
  filter: StandingFilter,
  withRows = true,
): Promise<Standing[]> {
  const { waterbodies, kinds, years, ids } = filter;
  const versions = await db
    .select({
      id: sampleId,
      import: samples.importId,
      kind: samples.kind,
      waterbodyKey: samples.waterbody,
      waterbody: samples.waterbodyAsSpelled,
      key: samples.key,
      year: samples.year,
      hash: samples.hash,
      fields: samples.fields,
      keeps: samples.keeps,
      by: imports.createdBy,
      reason: imports.reason,
      rowFields: withRows ? imports.rowFields : sql<string[]>`null`,
      chunks: withRows ? chunks : sql<null>`null`,
    })
    .from(samples)
    .innerJoin(imports, ofImport)
    .where(
      and(
        waterbodies && isAnyOf(samples.waterbody, waterbodies),
        kinds && isAnyOf(samples.kind, kinds),
        years && isAnyOf(samples.year, years),
        ids && versionsOf(ids),
        isNull(samples.removed),
        isStanding,
      ),
    )
    .orderBy(samples.waterbody, samples.kind, samples.key, imports.sequence);

  const standing: Standing[] = [];
  for (const { keeps, by, reason, rowFields, chunks, hash, ...version } of versions) {
    const last = standing.at(-1);
    const isSame =
      keeps &&
      last?.key === version.key &&
      last.kind === version.kind &&
      last.waterbodyKey === version.waterbodyKey;
    const before = isSame ? standing.pop() : undefined;
    const own: RecordContent = {
      fields: version.fields,
      rows: rowsFromChunks(rowFields, chunks ?? []),
    };
    const inherited = new Set<Fields>(before?.rows);
    standing.push({
      ...version,
      ...applyVersion(version.kind, before, own, keeps),
      hash: before ? null : hash,
      edit: reason === null ? null : { by, reason },
      importOf: (row) => (before && inherited.has(row) ? before.importOf(row) : version.import),
    });
  }
  return standing;
}

/** The current records of the waterbodies with these keys, as the estimators read them. */
export async function readCurrentRecords(
  db: Queries,
  keys: readonly WaterbodyKey[],
  kinds?: readonly KindName[],
): Promise<Map<WaterbodyKey, WaterbodyRecords>> {
  const found = await readStandingSamples(db, { waterbodies: keys, kinds });
  const recordsOf = (all: Standing[]): WaterbodyRecords =>
    Object.fromEntries(
      [...groupBy(all, (sample) => sample.kind)].map(([kind, alike]) => [
        kind,
        alike.map(({ fields, id, rows }) => ({ ...fields, id, rows })),
      ]),
    );
  return new Map(
    [...groupBy(found, (sample) => sample.waterbodyKey)].map(([key, all]) => [key, recordsOf(all)]),
  );
}
