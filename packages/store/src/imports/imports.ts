import type { Import, ImportFilePart, Page, PageRequest } from "@yearclass/contracts";
import type { KindName } from "@yearclass/domain";
import { and, desc, eq, isNotNull, isNull, sql } from "drizzle-orm";
import {
  acquireAdvisoryLock,
  type Queries,
  singleRow,
  type Transaction,
} from "../database/database.ts";
import { isAnyOf, matching } from "../database/filters.ts";
import { mapPage, newestFirst, paginate } from "../database/paging.ts";
import { importFiles, imports } from "../schema/records.ts";

function importOf(row: typeof imports.$inferSelect): Import {
  const { id, kind, fileName, createdBy, reason, correlationId, report } = row;
  const [createdAt, undoneAt] = [row.createdAt.toISOString(), row.undoneAt?.toISOString() ?? null];
  return { id, kind, fileName, createdAt, createdBy, reason, correlationId, undoneAt, ...report };
}

export async function findImport(db: Queries, id: number): Promise<Import | undefined> {
  return (await db.select().from(imports).where(eq(imports.id, id))).map(importOf)[0];
}

export async function readImportKinds(db: Queries, ids: readonly number[]): Promise<KindName[]> {
  const rows = await db
    .select({ kind: imports.kind })
    .from(imports)
    .where(isAnyOf(imports.id, ids));
  return rows.map(({ kind }) => kind);
}

/** Newest first. */
export async function listImports(
  db: Queries,
  kind: KindName | undefined,
  page: PageRequest,
): Promise<Page<Import>> {
  const order = newestFirst(imports.id, matching(imports.kind, kind));
  return mapPage(await paginate(db.select().from(imports).$dynamic(), order, page), importOf);
}

/**
 * The id of the latest import of the same files, read in the same way, that has not been undone.
 */
export async function findDuplicateImport(
  db: Queries,
  fingerprint: string,
): Promise<number | undefined> {
  const [same] = await db
    .select({ id: imports.id })
    .from(imports)
    .where(and(eq(imports.fingerprint, fingerprint), isNull(imports.undoneAt)))
    .orderBy(desc(imports.sequence))
    .limit(1);
  return same?.id;
}

/** An id to write records under. They stay unseen until `saveImport` gives them their import. */
export async function reserveImportId(tx: Transaction): Promise<number> {
  const { rows } = await tx.execute(
    sql`select nextval(pg_get_serial_sequence('imports', 'id')) as id`,
  );
  return Number(singleRow(rows).id);
}

/** Imports are read side by side, and take effect one at a time. */
export function lockImports(tx: Transaction): Promise<void> {
  return acquireAdvisoryLock(tx, "imports");
}

/** Makes an import the latest. Needs `lockImports`. */
export async function saveImport(
  tx: Transaction,
  row: Omit<typeof imports.$inferInsert, "sequence">,
): Promise<void> {
  const sequence = sql`(select coalesce(max(sequence), 0) + 1 from imports)`;
  await tx.insert(imports).values({ ...row, sequence });
}

/** Returns false if the import was already undone. Needs `lockImports`. */
export async function markUndone(tx: Transaction, id: number): Promise<boolean> {
  const standing = and(eq(imports.id, id), isNull(imports.undoneAt));
  const undone = await tx
    .update(imports)
    .set({ undoneAt: sql`now()` })
    .where(standing)
    .returning({ id: imports.id });
  return undone.length > 0;
}

/** The latest edit that has copied records of this import, and so would outlive its undo. */
export async function findEditBuiltOn(db: Queries, id: number): Promise<Import | undefined> {
  const builtOn = sql`imports.sequence > (select sequence from imports earlier where earlier.id = ${id})
    and exists (select from units where import_id = imports.id and removed is null)
    and exists (select from units edited join units own using (waterbody, kind, key)
      where edited.import_id = imports.id and own.import_id = ${id})`;
  const edits = await db
    .select()
    .from(imports)
    .where(and(isNotNull(imports.reason), isNull(imports.undoneAt), builtOn))
    .orderBy(desc(imports.sequence))
    .limit(1);
  return edits.map(importOf)[0];
}

/** The county that files, or else its own attributes, last gave each of these waterbodies. */
export async function readCounties(
  db: Queries,
  keys: readonly string[],
): Promise<Map<string, string>> {
  const { rows } = await db.execute<{ key: string; county: string }>(sql`
    select key, county from (
      select given.key, given.value as county, sequence from imports, json_each_text(counties) given where undone_at is null
      union all select key, attributes ->> 'county', 0 from waterbodies
    ) known where county is not null and ${isAnyOf(sql`key`, keys)} order by sequence`);
  return new Map(rows.map(({ key, county }) => [key, county]));
}

export async function saveImportFile(
  tx: Transaction,
  importId: number,
  part: ImportFilePart,
  pieces: AsyncIterable<Buffer>,
): Promise<void> {
  let position = 0;
  for await (const gzipped of pieces) {
    await tx.insert(importFiles).values({ importId, part, position: position++, gzipped });
  }
}

/** The pieces of a gzipped file, read one at a time, or undefined if the import has no such file. */
export async function readImportFile(
  db: Queries,
  importId: number,
  part: ImportFilePart,
): Promise<AsyncIterable<Buffer> | undefined> {
  const ofFile = and(eq(importFiles.importId, importId), eq(importFiles.part, part));
  const count = await db.$count(importFiles, ofFile);

  async function* pieces(): AsyncGenerator<Buffer> {
    for (let position = 0; position < count; position++) {
      yield singleRow(
        await db
          .select()
          .from(importFiles)
          .where(and(ofFile, eq(importFiles.position, position))),
      ).gzipped;
    }
  }
  return count > 0 ? pieces() : undefined;
}
