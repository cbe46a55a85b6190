import { type Fields, type Keeps, waterbodyKey } from "@yearclass/domain";
import { type RowSink, rowsFromChunks, type Sample } from "@yearclass/records";
import { groupBy } from "@yearclass/stats";
import type { StandingSample } from "@yearclass/surveys";
import { and, eq, max, sql } from "drizzle-orm";
import { copyInto } from "../database/copy.ts";
import { singleRow, type Transaction } from "../database/database.ts";
import { isAnyOf } from "../database/filters.ts";
import { sampleRows, samples } from "../schema/records.ts";

interface RowWriter {
  write: RowSink;
  /** Waits for the last write. The transaction is busy until then. */
  finish(): Promise<void>;
}

/** Copies each batch of rows while the next is being read. */
export function rowWriter(tx: Transaction, importId: number): RowWriter {
  let copying = Promise.resolve();
  let position = 0;
  return {
    async write(chunks) {
      await copying;
      position++;
      copying = copyInto(
        tx,
        sampleRows,
        chunks.map(({ sample, rows }) => ({ importId, unit: sample, position, rows })),
      );
      // Its failure is thrown by the next call.
      copying.catch(() => {});
    },
    finish: () => copying,
  };
}

/** Writes the accepted samples, and removes the rows of those that were set aside. */
export async function saveSamples(
  tx: Transaction,
  importId: number,
  accepted: readonly Sample[],
  rejected: readonly number[],
): Promise<void> {
  function* rows(): Generator<typeof samples.$inferInsert> {
    // Named one by one, since spreading an object is slow.
    for (const {
      number,
      kind,
      waterbody,
      key,
      year,
      hash,
      fields,
      rowCount,
      firstRow,
    } of accepted) {
      yield {
        importId,
        kind,
        number,
        key,
        year,
        hash,
        fields,
        rowCount,
        firstRow,
        waterbody: waterbodyKey(waterbody),
        waterbodyAsSpelled: waterbody,
      };
    }
  }
  await copyInto(tx, samples, rows());
  if (rejected.length === 0) return;
  await tx
    .delete(sampleRows)
    .where(and(eq(sampleRows.importId, importId), isAnyOf(sampleRows.unit, rejected)));
}

/** The rows of some samples of an import that is not yet saved, by sample number. */
export async function readSentRows(
  tx: Transaction,
  importId: number,
  numbers: readonly number[],
  rowFields: readonly string[],
): Promise<Map<number, Fields[]>> {
  const found = await tx
    .select()
    .from(sampleRows)
    .where(and(eq(sampleRows.importId, importId), isAnyOf(sampleRows.unit, numbers)))
    .orderBy(sampleRows.unit, sampleRows.position);
  return new Map(
    [...groupBy(found, ({ unit }) => unit)].map(([number, own]) => [
      number,
      rowsFromChunks(
        rowFields,
        own.map(({ rows }) => rows),
      ),
    ]),
  );
}

export interface Addition {
  number: number;
  /** That of the stored sample. */
  key: string;
  keeps: Keeps;
}

/** Marks the samples of an import that add to stored ones. */
export async function saveAdditions(
  tx: Transaction,
  importId: number,
  additions: readonly Addition[],
): Promise<void> {
  if (additions.length === 0) return;
  await tx.execute(sql`
    update units set key = new.key, keeps = new.keeps
    from json_to_recordset(${JSON.stringify(additions)}) as new(number int, key text, keeps json)
    where (units.import_id, units.number) = (${importId}, new.number)`);
}

/** A version that no file brings: a copy under another waterbody, or one that takes a record away. */
export type DirectVersion = Pick<
  StandingSample,
  "kind" | "waterbody" | "key" | "year" | "hash" | "fields"
> & { rows?: Fields[]; removed?: true };

/** Writes versions after an import's other samples. `rowFields` must name every field of their rows. */
export async function saveVersions(
  tx: Transaction,
  importId: number,
  versions: readonly DirectVersion[],
  rowFields: readonly string[] = [],
): Promise<void> {
  if (versions.length === 0) return;
  const { before } = singleRow(
    await tx
      .select({ before: max(samples.number) })
      .from(samples)
      .where(eq(samples.importId, importId)),
  );
  const numbered = versions.map(({ rows = [], ...version }, at) => ({
    ...version,
    rows: version.removed ? [] : rows,
    number: (before ?? 0) + at + 1,
  }));
  await copyInto(
    tx,
    samples,
    numbered.map(({ kind, waterbody, key, year, hash, fields, rows, removed, number }) => ({
      ...{ importId, number, kind, key, year, fields, removed },
      waterbody: waterbodyKey(waterbody),
      waterbodyAsSpelled: waterbody,
      hash: (!removed && hash) || "",
      rowCount: rows.length,
      firstRow: 0,
    })),
  );
  await copyInto(
    tx,
    sampleRows,
    numbered
      .filter(({ rows }) => rows.length > 0)
      .map(({ number, rows }) => ({
        importId,
        unit: number,
        position: 1,
        rows: rows.map((row) => rowFields.map((field) => row[field] ?? null)),
      })),
  );
}
