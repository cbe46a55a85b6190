import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Edit, Problem, type RecordChange } from "@yearclass/contracts";
import { KINDS, type KindName, waterbodyKey } from "@yearclass/domain";
import { exportHeaders, exportRows, type Reading, type StoredSample } from "@yearclass/records";
import {
  lockImports,
  readSampleVersions,
  readStandingSamples,
  reserveImportId,
  type Standing,
  saveSamples,
  saveVersions,
  type Transaction,
} from "@yearclass/store";
import { quoted, toCsv } from "@yearclass/tables";
import { plainRequest } from "../read-request.ts";
import { reviewItemsOf } from "../review-items.ts";
import { commitImport, type ImportHead, readInto } from "../store-import.ts";

export type Author = Pick<ImportHead, "createdBy" | "correlationId">;

export function editHead(author: Author, reason: string): ImportHead {
  return { ...author, reason, fileName: null, fingerprint: "" };
}

/** Stores an edit as an import of the changed records, so that it is checked and undone like one. */
export async function storeEdit(
  tx: Transaction,
  { reason, changes }: Edit,
  author: Author,
): Promise<number> {
  await lockImports(tx);
  const records = await currentRecords(
    tx,
    changes.map(({ record }) => record),
  );
  const [kind, otherKind] = new Set(records.map((record) => record.kind));
  if (!kind || otherKind)
    throw new Problem(
      422,
      `An edit is of one kind of record, and this has ${kind} and ${otherKind}. Make two.`,
    );

  const edited = records.flatMap((record) => {
    const change = changes.find((one) => one.record === record.id);
    return change && !change.void ? changed(record, change) : [];
  });
  const id = await reserveImportId(tx);
  const reading = edited.length > 0 ? await readEdited(tx, id, kind, edited) : undefined;
  const samples = reading?.samples ?? [];
  if (samples.length < edited.length)
    throw new Problem(
      422,
      `The edit would make two ${KINDS[kind].noun}s one, or leave one with no value. Tell them apart, or void one.`,
    );

  // A record whose date, sample or gear has changed is another record, and the old one goes.
  const identity = (one: { kind: string; waterbody: string; key: string }) =>
    JSON.stringify([one.kind, waterbodyKey(one.waterbody), one.key]);
  const [before, after] = [new Set(records.map(identity)), new Set(samples.map(identity))];
  const moved = samples.filter((sample) => !before.has(identity(sample)));
  const near =
    moved.length === 0
      ? []
      : await readStandingSamples(
          tx,
          {
            waterbodies: moved.map(({ waterbody }) => waterbodyKey(waterbody)),
            kinds: moved.map((one) => one.kind),
          },
          false,
        );
  const taken = near.find((one) => !before.has(identity(one)) && after.has(identity(one)));
  if (taken)
    throw new Problem(
      409,
      `The edit would overwrite record ${taken.id}, which is also ${taken.key} in ${quoted(taken.waterbody)}. Void one of the two first.`,
    );

  await saveSamples(tx, id, samples, []);
  await saveVersions(
    tx,
    id,
    records.filter((one) => !after.has(identity(one))).map((one) => ({ ...one, removed: true })),
  );
  const voided = records.length - edited.length;
  const report = {
    rows: reading?.rows ?? { read: 0, accepted: 0, rejected: 0, filtered: 0 },
    changes: {
      added: 0,
      replaced: edited.length,
      unchanged: 0,
      ...(voided > 0 && { removed: voided }),
    },
    warnings: reading?.warnings ?? [],
    errors: [],
    errorCount: 0,
  };
  const review = reading && reviewItemsOf({ importId: id, kind }, { ...reading, warnings: [] });
  await commitImport(
    tx,
    { ...editHead(author, reason), id, kind, rowFields: reading?.rowFields ?? [], report },
    review,
  );
  return id;
}

/** Refuses a version that someone else has since replaced, and says who. */
async function currentRecords(tx: Transaction, ids: string[]): Promise<Standing[]> {
  const records = await readStandingSamples(tx, { ids });
  const stale = ids.find((id) => !records.some((record) => record.id === id));
  if (stale === undefined) return records;

  const versions = await readSampleVersions(tx, [stale]);
  if (versions.length === 0)
    throw new Problem(404, `There is no record ${stale}. GET /v1/records lists them.`);
  const latest = versions.find(({ state }) => state === "current");
  if (!latest || versions.find(({ id }) => id === stale)?.state === "undone")
    throw new Problem(
      409,
      `Record ${stale} is of an import that has been undone. Read the records again.`,
    );
  const why = latest.reason ?? latest.fileName ?? `import ${latest.import}`;
  throw new Problem(
    409,
    `${latest.createdBy} has ${latest.removed ? "removed" : "changed"} record ${stale} since it was read (${quoted(why)}). Nothing was stored. Read it again, and redo your change.`,
    { current: latest.id },
  );
}

function changed(record: Standing, { fields = {}, rows }: RecordChange): StoredSample {
  const { columns, keepsAttributes } = KINDS[record.kind];
  const isField = (name: string, ofRows: boolean) =>
    columns.some(
      ({ field, level, stored }) =>
        field === name &&
        (level === "row") === ofRows &&
        (stored !== false || name === "waterbody"),
    );
  const refuse = (name: string, ofRows: boolean): never => {
    const known = columns.map(({ field }) => field).filter((field) => isField(field, ofRows));
    throw new Problem(
      422,
      `A ${record.kind} ${ofRows ? "row" : "record"} has no field ${quoted(name)}. Use ${known.join(", ") || "none"}.`,
    );
  };
  for (const name of new Set(rows?.flatMap(Object.keys)))
    if (!isField(name, true)) refuse(name, true);

  const after: StoredSample["fields"] = { ...record.fields };
  for (const [name, value] of Object.entries(fields)) {
    if (isField(name, false)) after[name] = value;
    else if (keepsAttributes) after.attributes = { ...(after.attributes as object), [name]: value };
    else refuse(name, false);
  }
  return {
    waterbody: String(after.waterbody ?? record.waterbody),
    fields: after,
    rows: rows ?? record.rows,
  };
}

async function readEdited(
  tx: Transaction,
  id: number,
  kind: KindName,
  samples: StoredSample[],
): Promise<Reading> {
  const folder = await mkdtemp(join(tmpdir(), "yearclass-edit-"));
  try {
    const [path, headers] = [join(folder, "edit.csv"), exportHeaders(kind, samples)];
    await writeFile(
      path,
      toCsv(
        headers,
        samples.flatMap((sample) => exportRows(kind, sample, headers)),
      ),
    );
    const options = { delimiter: "comma", decimal: "point", headerRow: 1 } as const;
    const reading = await readInto(tx, id, { ...(await plainRequest(tx, kind, path)), options });
    const errors = reading.errors.map(({ column, value, message }) => ({
      field: column,
      message: `${column}${value && ` ${quoted(value)}`}: ${message}`,
    }));
    if (!reading.storable)
      throw new Problem(422, `Nothing was stored. ${errors[0]?.message}`, { errors });
    return reading;
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
