import { createWriteStream } from "node:fs";
import { mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Bytes } from "./bytes.ts";
import { momentToText } from "./day-numbers.ts";
import { westernText } from "./decode.ts";
import { checkSize } from "./delimited.ts";
import { UnreadableFileError } from "./errors.ts";
import type { Grid, Row } from "./table.ts";

const VERSIONS = [0x03, 0x30, 0x31, 0x32, 0x83, 0x8b, 0xf5];
/** By the header's language driver. Other files are in UTF-8 or windows-1252. */
const CODE_PAGES = new Map([
  [0x01, "cp437"],
  [0x02, "cp850"],
  [0x64, "cp852"],
  [0xc8, "cp1250"],
  [0xc9, "cp1251"],
]);
const BATCH_BYTES = 256 * 1024;

/** A dBase file starts with its version and the date of its last change. Fields follow at byte 32. */
export function isDbase(opening: Buffer): boolean {
  const [version = 0, , month = 99, day = 99] = opening;
  const type = opening.toString("latin1", 43, 44);
  const hasDate = month <= 12 && day <= 31;
  return VERSIONS.includes(version) && hasDate && opening[42] === 0 && /[A-Z]/.test(type);
}

/** A dBase or FoxPro table, with its field names as row 1 and without its deleted records. */
export function dbaseGrid(bytes: Bytes, opening: Buffer, encoding?: string): Grid {
  return {
    layout: { format: "dbase" },
    async *batches() {
      // The library reads only from a path, and these bytes may be packed.
      const folder = await mkdtemp(join(tmpdir(), "yearclass-dbase-"));
      try {
        const path = join(folder, "table.dbf");
        await pipeline(bytes(), createWriteStream(path));
        yield* rowsIn(path, opening, encoding ?? CODE_PAGES.get(opening[29] ?? 0));
      } finally {
        await rm(folder, { recursive: true, force: true, maxRetries: 3 });
      }
    },
  };
}

async function* rowsIn(path: string, opening: Buffer, encoding?: string): AsyncGenerator<Row[]> {
  const { DBFFile } = await import("dbffile");
  const [headerBytes, recordBytes] = [opening.readUInt16LE(8), opening.readUInt16LE(10)];
  const file = await DBFFile.open(path, { readMode: "loose", encoding }).catch(damaged);
  const fieldBytes = file.fields.reduce((sum, { size }) => sum + size, 1);
  const isWhole = (await stat(path)).size >= headerBytes + file.recordCount * recordBytes;
  if (fieldBytes !== recordBytes || file.recordCount < 0 || !isWhole) damaged();

  const fields = file.fields.map(({ name, type }) => ({ name, type }));
  // Numbers and dates are stored as text. The library would read "12,5" as 12, and 31 June as 1 July.
  for (const field of file.fields) if ("NFD".includes(field.type)) field.type = "C";
  const decoded = encoding ? (text: string) => text : westernText;
  const header = fields.map(({ name }) => decoded(name));
  checkSize(header, 1);
  if (new Set(header).size < header.length) {
    throw new UnreadableFileError("Two fields of the dBase file have one name. Rename one.");
  }
  yield [{ number: 1, cells: header }];

  let number = 1;
  for (;;) {
    const records = await file.readRecords(Math.ceil(BATCH_BYTES / recordBytes)).catch(damaged);
    if (records.length === 0) return;
    yield records.map((record) => ({
      number: ++number,
      cells: fields.map(({ name, type }) => decoded(cellOf(record[name], type))),
    }));
  }
}

function cellOf(value: unknown, type: string): string {
  if (value instanceof Date) return momentToText(value);
  const text = String(value ?? "").replace(/^[ \0]+|[ \0]+$/g, "");
  if (type === "D") return /^0+$/.test(text) ? "" : text.replace(/^(\d{4})(\d\d)/, "$1-$2-");
  if (type !== "N" && type !== "F") return text;
  // Stars stand for no number. Without its trailing zeros, 12.000 can be an identifier.
  return /^\*+$/.test(text) ? "NA" : text.replace(/\.0*$|(\.\d*[1-9])0+$/, "$1");
}

function damaged(): never {
  throw new UnreadableFileError(
    "The dBase file is damaged or cut short, or its encoding is not known. Export it again.",
  );
}
