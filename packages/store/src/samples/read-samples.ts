import type { Page, PageRequest, RecordSummary, RecordVersion } from "@yearclass/contracts";
import {
  applyVersion,
  type KindName,
  type RecordContent,
  type WaterbodyKey,
} from "@yearclass/domain";
import { rowsFromChunks } from "@yearclass/records";
import { and, isNull, type SQL, sql } from "drizzle-orm";
import type { Queries } from "../database/database.ts";
import { identifiedBy, isAnyOf, matching } from "../database/filters.ts";
import { mapPage, paginate } from "../database/paging.ts";
import { imports, samples } from "../schema/records.ts";
import { chunks, isLatest, ofImport, sampleId, versionsOf, withIds } from "./standing-samples.ts";

export interface SampleFilter {
  waterbody?: string;
  kind?: KindName;
  year?: number;
  /** With this or `ids`, samples that have since been replaced are included. */
  import?: number;
  ids?: readonly string[];
}

const description = {
  id: sampleId,
  import: samples.importId,
  fileName: imports.fileName,
  firstRow: samples.firstRow,
  kind: samples.kind,
  waterbody: samples.waterbodyAsSpelled,
  year: samples.year,
  rowCount: samples.rowCount,
  fields: samples.fields,
  removed: sql<boolean>`units.removed is not null`,
  createdAt: sql`imports.created_at`.mapWith((text) => new Date(text).toISOString()),
  createdBy: imports.createdBy,
  reason: imports.reason,
};

const identity = {
  waterbody: samples.waterbody,
  kind: samples.kind,
  key: samples.key,
  import: samples.importId,
};
const byIdentity = {
  by: Object.values(identity),
  keyOf: (row: { identity: Record<string, string | number> }) => Object.values(row.identity),
};

function filtered(filter: SampleFilter): (SQL | undefined)[] {
  return [
    identifiedBy(samples.waterbody, filter.waterbody),
    matching(samples.kind, filter.kind),
    matching(samples.year, filter.year),
    matching(samples.importId, filter.import),
    filter.ids && withIds(filter.ids),
    filter.ids || filter.import !== undefined ? undefined : and(isNull(samples.removed), isLatest),
  ];
}

/** Without `withRows`, each sample's `rows` are empty. */
async function pageOfSamples(
  db: Queries,
  filter: SampleFilter,
  page: PageRequest,
  withRows: boolean,
): Promise<Page<RecordSummary & RecordContent>> {
  const query = db
    .select({
      identity,
      sample: description,
      keeps: samples.keeps,
      rowFields: imports.rowFields,
      chunks: withRows ? chunks : sql<null>`null`,
    })
    .from(samples)
    .innerJoin(imports, ofImport)
    .$dynamic();
  const found = await paginate(query, { ...byIdentity, where: filtered(filter) }, page);
  // A version that adds to earlier ones is shown with them.
  const partial = found.items.flatMap(({ sample, keeps }) => (keeps ? sample.id : []));
  const whole = new Map(
    (await readSampleVersions(db, partial)).map(({ state: _, ...version }) => [
      version.id,
      version,
    ]),
  );
  return mapPage(
    found,
    ({ sample, rowFields, chunks }) =>
      whole.get(sample.id) ?? { ...sample, rows: rowsFromChunks(rowFields, chunks ?? []) },
  );
}

export async function listSamples(
  db: Queries,
  filter: SampleFilter,
  page: PageRequest,
): Promise<Page<RecordSummary>> {
  return mapPage(await pageOfSamples(db, filter, page, false), ({ rows: _, ...sample }) => sample);
}

export function listSamplesWithRows(
  db: Queries,
  filter: SampleFilter,
  page: PageRequest,
): Promise<Page<RecordSummary & RecordContent>> {
  return pageOfSamples(db, filter, page, true);
}

/** Every version of the samples that have these ids, each as the record then stood, newest first. */
export async function readSampleVersions(
  db: Queries,
  ids: readonly string[],
): Promise<RecordVersion[]> {
  if (ids.length === 0) return [];
  const versions = await db
    .select({
      identity,
      sample: description,
      keeps: samples.keeps,
      rowFields: imports.rowFields,
      chunks,
      isLatest,
      undoneAt: imports.undoneAt,
    })
    .from(samples)
    .innerJoin(imports, ofImport)
    .where(versionsOf(ids))
    .orderBy(imports.sequence);

  const standing = new Map<string, RecordContent | undefined>();
  return versions
    .map(
      ({
        identity: { waterbody, kind, key },
        sample,
        keeps,
        rowFields,
        chunks,
        isLatest,
        undoneAt,
      }): RecordVersion => {
        const name = JSON.stringify([waterbody, kind, key]);
        const content = applyVersion(
          kind,
          standing.get(name),
          { fields: sample.fields, rows: rowsFromChunks(rowFields, chunks ?? []) },
          keeps,
        );
        if (!undoneAt) standing.set(name, sample.removed ? undefined : content);
        return {
          ...sample,
          ...content,
          rowCount: content.rows.length,
          state: isLatest ? "current" : undoneAt ? "undone" : "replaced",
        };
      },
    )
    .reverse();
}

/** The waterbodies that some imports have samples of, or else all, with how many rows each has stored. */
export async function countRowsByWaterbody(
  db: Queries,
  importIds?: readonly number[],
): Promise<{ key: WaterbodyKey; rows: number }[]> {
  const touched = importIds ? sql`where ${isAnyOf(samples.importId, importIds)}` : sql``;
  const { rows } = await db.execute<{ key: WaterbodyKey; rows: number }>(sql`
    select key, (select sum(row_count + 1)::int from units where waterbody = touched.key) as rows
    from (select distinct waterbody as key from units ${touched}) touched order by key`);
  return rows;
}
