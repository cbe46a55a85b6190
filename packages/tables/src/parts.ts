import { type Bytes, firstBytes } from "./bytes.ts";
import { dataRows } from "./data-rows.ts";
import { dbaseGrid, isDbase } from "./dbase.ts";
import { decode, detectEncoding } from "./decode.ts";
import { quoted, tooLarge, UnreadableFileError } from "./errors.ts";
import { findHeader, overRowNumbers, type Recognizer } from "./header.ts";
import { jsonTable, looksLikeJson } from "./json-table.ts";
import { LIMITS, megabytes } from "./limits.ts";
import type { ReadOptions } from "./read-options.ts";
import { firstRows, type Grid, type Sheet, type Table } from "./table.ts";
import { textGrid } from "./text-grid.ts";
import { zippedFiles } from "./zipped-files.ts";

const SAMPLE_ROWS = 300;
const SAMPLE_CHARACTERS = 64_000;
const ACCESS = /^.{4}Standard (?:Jet|ACE) DB/s;

/** Files that people send by mistake, by their first bytes. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/, "an old (xls) or password-protected workbook"],
  [/^%PDF/, "a PDF document"],
  [/^SQLite format/, "an SQLite database"],
  [/^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table)/i, "a web page or XML"],
];

/** One of the tables that a file holds: a sheet, a database's table, or a file in a zip. */
export interface Part {
  /** Empty where the file is one table and nothing else. */
  name: string;
  isHidden: boolean;
  /** The file in a zip archive that it is, or that it is in. */
  file?: string;
  isEmpty(): Promise<boolean>;
  open(): Promise<Table>;
}

export interface PartOptions extends ReadOptions {
  recognize: Recognizer | undefined;
  notes: Set<string>;
}

/** The tables in a file of any supported format, which is told from its content and not its name. */
export async function partsOf(bytes: Bytes, options: PartOptions, depth = 0): Promise<Part[]> {
  const opening = await firstBytes(bytes, 1000);
  const signature = opening.toString("latin1", 0, 1000);
  const asPart = (sheet: Sheet): Part => ({
    name: sheet.name,
    isHidden: sheet.isHidden,
    // A database's table has a header, whether or not it has rows.
    isEmpty: async () => {
      const fewest = sheet.layout.format === "access" ? 2 : 1;
      return (await firstRows(sheet, fewest)).length < fewest;
    },
    open: () => tableOf(sheet, options),
  });

  // Loaded on demand: a command that reads a CSV file should not wait for these libraries.
  if (ACCESS.test(signature)) {
    const { openAccess } = await import("./access.ts");
    return openAccess(await whole(bytes, "database")).map(asPart);
  }
  if (signature.startsWith("PK\x03\x04")) {
    const { openZip } = await import("./zip-archive.ts");
    const content = await whole(bytes, "workbook or zip file");
    const zip = await openZip(content);
    if (zip.has("xl/workbook.xml")) {
      const { openWorkbook } = await import("./workbook.ts");
      return (await openWorkbook(zip)).map(asPart);
    }
    const files = depth === 0 && !zip.has("mimetype") ? zippedFiles(zip, content.length) : [];
    if (files.length > 0) return partsInZip(files, options);
    throw new UnreadableFileError(
      "The file is a zip archive, but not an xlsx workbook or a set of tables. Save the table as xlsx or CSV.",
    );
  }

  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(signature));
  if (other) {
    throw new UnreadableFileError(`The file is ${other[1]}. Save the table as xlsx or CSV.`);
  }
  const open = isDbase(opening)
    ? () => tableOf(dbaseGrid(bytes, opening, options.encoding), options)
    : () => textTable(bytes, opening, options);
  return [{ name: "", isHidden: false, isEmpty: async () => opening.length === 0, open }];
}

async function partsInZip(
  files: { name: string; bytes: Bytes }[],
  options: PartOptions,
): Promise<Part[]> {
  const parts: Part[] = [];
  let heldBytes = 0;
  for (const { name: file, bytes } of files) {
    let read = 0;
    const counted: Bytes = async function* () {
      for await (const chunk of bytes()) {
        read += chunk.length;
        yield chunk;
      }
    };
    const inner = await partsOf(counted, options, 1).catch(inFile(file));
    // Workbooks and databases stay in memory, so together they have the limit of one.
    if (inner.some(({ name }) => name)) heldBytes += read;
    if (heldBytes > LIMITS.workbookBytes) throw overLimit("content of the zip file");
    for (const part of inner) {
      const name = inner.length > 1 ? `${file}/${part.name}` : file;
      parts.push({ ...part, name, file, open: () => part.open().catch(inFile(file)) });
    }
  }
  return parts;
}

/** Says which file of a zip archive an error is about, and throws it again. */
export function inFile(file: string): (error: unknown) => never {
  return (error) => {
    if (error instanceof UnreadableFileError)
      error.message = `In ${quoted(file)}: ${error.message}`;
    throw error;
  };
}

async function whole(bytes: Bytes, what: string): Promise<Buffer> {
  const content = await firstBytes(bytes, LIMITS.workbookBytes + 1);
  if (content.length > LIMITS.workbookBytes) throw overLimit(what);
  return content;
}

function overLimit(what: string): UnreadableFileError {
  return tooLarge(`The ${what} is over ${megabytes(LIMITS.workbookBytes)}. Send its table as CSV.`);
}

async function tableOf(grid: Grid, { headerRow, recognize, notes }: PartOptions): Promise<Table> {
  const { format, delimiter } = grid.layout;
  const sample = await firstRows(grid, SAMPLE_ROWS);
  const isDatabase = format === "access" || format === "dbase";
  const found = findHeader(isDatabase ? sample.slice(0, 1) : sample, headerRow, recognize);
  // Between commas, a cell too many is more likely a decimal comma.
  const header = delimiter === "tab" ? overRowNumbers(found, sample) : found;
  return {
    layout: { ...grid.layout, headerRow: header.row.number },
    headers: header.names,
    notes,
    batches: () => dataRows(grid, header, notes),
  };
}

async function textTable(bytes: Bytes, opening: Buffer, options: PartOptions): Promise<Table> {
  const detected = detectEncoding(opening);
  if (!detected && controlsIn(opening) > 2 + opening.length / 20) throw notText();
  const encoding = detected ?? options.encoding ?? "utf-8";
  const text = () => decode(bytes, encoding, options.notes);
  const start = await startOf(text());
  if (looksLikeJson(start)) return jsonTable(text, start, options.notes);
  const grid = await textGrid(text, start, options, options.recognize);
  return tableOf({ ...grid, layout: { ...grid.layout, encoding } }, options);
}

async function startOf(text: AsyncIterable<string>): Promise<string> {
  let start = "";
  for await (const piece of text) {
    start += piece;
    if (start.length >= SAMPLE_CHARACTERS) break;
  }
  const controls = start.match(/[^\P{Cc}\t\r\n]/gu)?.length ?? 0;
  if (controls > 2 + start.length / 20) throw notText();
  return start;
}

function controlsIn(bytes: Buffer): number {
  return bytes.filter((byte) => byte < 9 || (byte > 13 && byte < 27)).length;
}

function notText(): UnreadableFileError {
  return new UnreadableFileError(
    "The file is not text, a workbook or a database. Save the table as xlsx or CSV.",
  );
}
