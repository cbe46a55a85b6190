import { type ImportReport, type ImportResult, Problem } from "@yearclass/contracts";
import { type KindName, waterbodyKey } from "@yearclass/domain";
import { type Reading, type ReadRequest, type RowSink, readRecords } from "@yearclass/records";
import {
  findDuplicateImport,
  listSamples,
  lockImports,
  type NewReviewItem,
  publish,
  Rollback,
  reserveImportId,
  rowWriter,
  saveAdditions,
  saveImport,
  saveReviewItems,
  saveSamples,
  saveVersions,
  syncWaterbodies,
  type Transaction,
} from "@yearclass/store";
import { derivedAttributes } from "@yearclass/surveys";
import { describeFault, UnreadableFileError } from "@yearclass/tables";
import { packFiles } from "./pack-files.ts";
import { type ResendOptions, reconcile } from "./reconcile.ts";
import { reportedWarnings, reviewItemsOf } from "./review-items.ts";
import { checkAgainstStore } from "./warnings.ts";

const MOST_REPLACED_LISTED = 20;

/** Who brought an import, and how. */
export interface ImportHead {
  fileName: string | null;
  fingerprint: string;
  createdBy: string;
  correlationId: string;
  reason?: string;
}

interface NewImport extends ImportHead {
  request: ReadRequest;
  resend: ResendOptions;
  dryRun: boolean;
}

/** Reads a file into the transaction, with its event. A dry run, or a repeat, is rolled back. */
export async function storeImport(
  tx: Transaction,
  { request, resend, dryRun, ...head }: NewImport,
): Promise<ImportResult | Rollback<ImportResult>> {
  const { kind } = request;
  const id = await reserveImportId(tx);
  const keepFiles = dryRun ? undefined : packFiles(request);
  const reading = await readInto(tx, id, request);
  const { rows, errors, errorCount, rowFields, preview } = reading;
  if (!reading.storable) throw refusal(reading, dryRun);

  await saveSamples(tx, id, reading.samples, reading.rejectedSamples);
  await keepFiles?.(tx, id, rows.rejected > 0);
  await checkAgainstStore(tx, kind, reading);

  if (!dryRun) await lockImports(tx);
  const found = await reconcile(tx, id, reading, resend);
  const { changes } = found;
  const report = {
    rows,
    changes,
    warnings: [...reportedWarnings(found.warnings), ...reading.warnings],
    errors,
    errorCount,
  };
  const ids = found.replacedIds.slice(0, MOST_REPLACED_LISTED);
  const { items: replaces } = await listSamples(tx, { ids }, { limit: ids.length });
  if (dryRun) return new Rollback({ id: null, ...report, replaces, preview });

  const isRepeat = changes.unchanged === reading.samples.length && !changes.removed;
  const same = isRepeat && (await findDuplicateImport(tx, head.fingerprint));
  if (same) return new Rollback({ id: same, ...report, replaces });

  await saveAdditions(tx, id, found.additions);
  await saveVersions(
    tx,
    id,
    found.removals.map((sample) => ({ ...sample, removed: true })),
  );
  const counties = [...reading.counties].map(([name, county]) => [waterbodyKey(name), county]);
  await commitImport(
    tx,
    {
      ...head,
      id,
      kind,
      rowFields,
      report,
      counties: counties.length > 0 ? Object.fromEntries(counties) : undefined,
    },
    reviewItemsOf({ importId: id, kind }, reading, found),
  );
  return { id, ...report, replaces };
}

/** Makes the records that were written under an id current. Needs `lockImports`. */
export async function commitImport(
  tx: Transaction,
  stored: ImportHead & {
    id: number;
    kind: KindName;
    rowFields: string[];
    report: ImportReport;
    counties?: Record<string, string>;
  },
  review: readonly NewReviewItem[] = [],
): Promise<void> {
  await saveImport(tx, stored);
  await saveReviewItems(tx, review);
  await syncWaterbodies(tx, stored.id, derivedAttributes);
  await publish(tx, { type: "import.stored", import: stored.id }, stored.correlationId);
}

/** Reads a file, and writes its rows under the id as it goes. */
export function readInto(tx: Transaction, id: number, request: ReadRequest): Promise<Reading> {
  const writer = rowWriter(tx, id);
  return read(request, writer.write).finally(writer.finish);
}

function read(request: ReadRequest, sink: RowSink): Promise<Reading> {
  return readRecords(request, sink).catch((error) => {
    if (!(error instanceof UnreadableFileError)) throw error;
    const { message, row = 1, tooLarge } = error;
    throw new Problem(tooLarge ? 413 : 422, message, {
      errors: [{ row, column: "", value: "", message }],
      errorCount: 1,
    });
  });
}

function refusal(
  { rows, errors, errorCount, warnings, preview }: Reading,
  dryRun: boolean,
): Problem {
  const count = errorCount === 1 ? "a fault" : `${errorCount} faults`;
  const detail = [
    `The file has ${count}, and nothing was stored.`,
    ...errors.slice(0, 1).map(describeFault),
  ];
  return new Problem(422, detail.join(" "), {
    rows,
    errors,
    errorCount,
    warnings,
    ...(dryRun && { preview }),
  });
}
