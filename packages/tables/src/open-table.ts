import { type Bytes, firstBytes, openBytes } from "./bytes.ts";
import { dataRows } from "./data-rows.ts";
import { decode, detectEncoding } from "./decode.ts";
import { quoted, tooLarge, UnreadableFileError } from "./errors.ts";
import {
  findHeader,
  type Header,
  NoHeaderError,
  overRowNumbers,
  type Recognizer,
} from "./header.ts";
import { jsonTable, looksLikeJson } from "./json-table.ts";
import { LIMITS, megabytes } from "./limits.ts";
import type { ReadOptions } from "./read-options.ts";
import { firstRows, type Grid, type Table } from "./table.ts";
import { textGrid } from "./text-grid.ts";
import type { Sheet } from "./workbook.ts";

const SAMPLE_ROWS = 300;
const SAMPLE_CHARACTERS = 64_000;
const SHEETS_SEARCHED = 50;

/** Files that people send by mistake, by their first bytes. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0/, "an old (xls) or password-protected workbook"],
  [/^%PDF/, "a PDF document"],
  [/^.{4}Standard (?:Jet|ACE) DB/s, "an Access database"],
  [/^SQLite format/, "an SQLite database"],
  [/^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table)/i, "a web page or XML"],
];

/**
 * Opens a table of any supported format, which is told from its content and not its name.
 * `recognize` helps to find the header below titles, and the right sheet among several.
 */
export async function openTable(
  path: string,
  options: ReadOptions & { exceptSheet?: string } = {},
  recognize?: Recognizer,
): Promise<Table> {
  const bytes = await openBytes(path);
  const opening = await firstBytes(bytes, 1000);
  const notes = new Set<string>();
  const headerOf = async (grid: Grid) => {
    const sample = await firstRows(grid, SAMPLE_ROWS);
    const header = findHeader(sample, options.headerRow, recognize);
    // Between commas, a cell too many is more likely a decimal comma.
    return grid.layout.delimiter === "tab" ? overRowNumbers(header, sample) : header;
  };
  const tableOf = (grid: Grid, header: Header): Table => ({
    layout: { ...grid.layout, headerRow: header.row.number },
    headers: header.names,
    notes,
    batches: () => dataRows(grid, header, notes),
  });

  const signature = opening.toString("latin1", 0, 1000);
  if (signature.startsWith("PK\x03\x04")) {
    const sheets = await readSheets(bytes);
    const spared = options.exceptSheet && sheetNamed(sheets, options.exceptSheet);
    const eligible = options.sheet ? sheets : sheets.filter((sheet) => sheet !== spared);
    const { sheet, header } = await chooseSheet(eligible, options.sheet, headerOf, notes);
    return tableOf(sheet, header);
  }
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(signature));
  if (other)
    throw new UnreadableFileError(`The file is ${other[1]}. Save the table as xlsx or CSV.`);

  const detected = detectEncoding(opening);
  if (!detected && controlsIn(opening) > 2 + opening.length / 20) throw notText();
  const encoding = detected ?? options.encoding ?? "utf-8";
  const text = () => decode(bytes, encoding, notes);
  const start = await startOf(text());
  if (looksLikeJson(start)) return jsonTable(text, start, notes);
  const grid = await textGrid(text, start, options, recognize);
  return tableOf({ ...grid, layout: { ...grid.layout, encoding } }, await headerOf(grid));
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
    "The file is not text or a workbook. Save the table as xlsx or CSV.",
  );
}

async function readSheets(bytes: Bytes): Promise<Sheet[]> {
  const whole = await firstBytes(bytes, LIMITS.workbookBytes + 1);
  if (whole.length > LIMITS.workbookBytes) {
    throw tooLarge(`The workbook is over ${megabytes(LIMITS.workbookBytes)}. Save it as CSV.`);
  }
  // Loaded on demand: a command that reads a CSV file should not wait for the XML parser.
  const { openWorkbook } = await import("./workbook.ts");
  return openWorkbook(whole);
}

function names(sheets: Sheet[]): string {
  return sheets.map(({ name }) => quoted(name)).join(", ");
}

function sheetNamed(sheets: Sheet[], wanted: string): Sheet {
  const key = wanted.trim().toLowerCase();
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === key) ?? sheets[Number(key) - 1];
  if (sheet) return sheet;
  throw new UnreadableFileError(
    `The workbook has no sheet ${quoted(wanted)}. Choose one of ${names(sheets)}.`,
  );
}

/** The sheet asked for, or else the first of those whose header is best recognized. */
async function chooseSheet(
  sheets: Sheet[],
  wanted: string | undefined,
  headerOf: (grid: Grid) => Promise<Header>,
  notes: Set<string>,
): Promise<{ sheet: Sheet; header: Header }> {
  if (wanted !== undefined) {
    const sheet = sheetNamed(sheets, wanted);
    return { sheet, header: await headerOf(sheet) };
  }

  const filled: Sheet[] = [];
  for (const sheet of sheets.filter(({ isHidden }) => !isHidden)) {
    if (filled.length >= SHEETS_SEARCHED || (await firstRows(sheet, 1)).length > 0)
      filled.push(sheet);
  }
  let best: { sheet: Sheet; header: Header } | undefined;
  for (const sheet of filled.slice(0, SHEETS_SEARCHED)) {
    const header = await headerOf(sheet).catch((error) => {
      // A cover sheet may be shorter than the header row that was asked for.
      if (filled.length === 1 || !(error instanceof NoHeaderError)) throw error;
    });
    if (header && header.recognized > (best?.header.recognized ?? -1)) best = { sheet, header };
  }
  if (!best)
    throw new UnreadableFileError("The workbook is empty. Check that it is the right file.");

  const others = filled.filter((sheet) => sheet !== best.sheet);
  if (others.length > 0) {
    notes.add(
      `Only the sheet ${names([best.sheet])} was read, and not ${names(others)}. The sheet option (--sheet) chooses another.`,
    );
  }
  return best;
}
