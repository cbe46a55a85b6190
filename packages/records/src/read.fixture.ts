import { scratchFolder } from "@yearclass/testing";
import { afterAll } from "vitest";
import { exportHeaders, exportRows, readRecords, rowsFromChunks } from "./index.ts";

export const TODAY = "2025-01-15";

/** A reading of a file, with its units' rows put back into them and as they would be exported. */
export async function readFile(kind, path, request = {}) {
  const chunks = new Map();
  const reading = await readRecords({ kind, path, today: TODAY, ...request }, (batch) => {
    for (const { unit, rows } of batch) chunks.set(unit, [...(chunks.get(unit) ?? []), rows]);
  });
  const stored = reading.units.map((unit) => ({
    ...unit,
    year: unit.year,
    hash: unit.hash,
    rows: rowsFromChunks(reading.rowFields, chunks.get(unit.number) ?? []),
  }));
  const headers = exportHeaders(kind, stored);
  const records = () =>
    stored
      .flatMap((unit) => exportRows(kind, unit, headers))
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
