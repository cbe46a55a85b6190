import { scratchFolder } from "@yearclass/testing";
import { afterAll } from "vitest";
import { exportHeaders, exportRows, readRecords, rowsFromChunks } from "./index.ts";

export const TODAY = "2025-01-15";

/** A reading of a file, with its samples' rows put back into them and as they would be exported. */
export async function readFile(kind, path, request = {}) {
  const chunks = new Map();
  const reading = await readRecords({ kind, path, today: TODAY, ...request }, (batch) => {
    for (const { sample, rows } of batch) chunks.set(sample, [...(chunks.get(sample) ?? []), rows]);
  });
  const stored = reading.samples.map((sample) => ({
    ...sample,
    year: sample.year,
    hash: sample.hash,
    rows: rowsFromChunks(reading.rowFields, chunks.get(sample.number) ?? []),
  }));
  const headers = exportHeaders(kind, stored);
  const records = () =>
    stored
      .flatMap((sample) => exportRows(sample.kind, sample, headers))
      .map((values) =>
        values.flatMap((value, at) => (value === undefined ? [] : [[headers[at], value]])),
      )
      .map(Object.fromEntries);
  return { ...reading, stored, records, codes: reading.warnings.map(({ code }) => code) };
}

/** Writes and reads files in a folder that lasts as long as the test file. */
export function scratchReader() {
  const folder = scratchFolder();
  afterAll(folder.remove);
  let count = 0;
  const write = (content) =>
    folder.write(`file-${++count}`, Array.isArray(content) ? `${content.join("\n")}\n` : content);
  return { write, read: (kind, content, request) => readFile(kind, write(content), request) };
}
