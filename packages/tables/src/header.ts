import { cleanText, isUnit } from "@yearclass/domain";
import { UnreadableFileError } from "./errors.ts";
import type { Row } from "./table.ts";

/** Says whether a header is one that the caller is looking for. */
export type Recognizer = (header: string) => boolean;

export interface Header {
  row: Row;
  names: string[];
  /** The last row that is not data: the header, or a row of units or formats below it. */
  lastRow: number;
}

export class NoHeaderError extends UnreadableFileError {}

const startsAsNumber = (text: string) => /^[-+.]?\d[\d.,:/ -]*$/.test(text);
const bare = (text: string) => text.replace(/^[([]|[)\]]$/g, "");

/** Finds the column names among a file's first rows, below any titles and notes. */
export function findHeader(sample: Row[], headerRow?: number, recognize?: Recognizer): Header {
  const rows = sample
    .map((row) => {
      const texts = row.cells.map(cleanText);
      const filled = texts.filter(Boolean);
      const recognized = recognize ? new Set(filled.filter(recognize)).size : 0;
      return { row, texts, filled, recognized };
    })
    .filter(({ filled, row }) => filled.length > 0 && !isRemark(filled, row));
  const widths = rows.map(({ filled }) => filled.length).sort((one, other) => one - other);
  const usualWidth = widths[Math.floor(widths.length * 0.75)] ?? 0;

  const byNames = () => {
    const most = Math.max(2, ...rows.map(({ recognized }) => recognized));
    return rows.find(({ recognized }) => recognized === most);
  };
  // The fullest of the rows of words that come before the first row of data.
  const byShape = () => {
    const wide = rows.filter(({ filled }) => filled.length > usualWidth / 2);
    const firstData = wide.findIndex(({ filled }) => filled.some(startsAsNumber));
    const distinct = (row: (typeof rows)[number]) => new Set(row.filled).size;
    const words = firstData < 0 ? wide.slice(0, 1) : wide.slice(0, firstData);
    return words.sort((one, other) => distinct(other) - distinct(one))[0] ?? wide[0];
  };
  const found = headerRow
    ? rows.find(({ row }) => row.number === headerRow)
    : (byNames() ?? byShape());
  if (!found) {
    throw new NoHeaderError(
      headerRow
        ? `Row ${headerRow} holds no column names. Check the headerRow option.`
        : "The file is empty. It needs a row of column names, and rows of data below it.",
    );
  }

  const names = found.texts.slice(0, found.texts.findLastIndex(Boolean) + 1);
  const header = { row: found.row, names, lastRow: found.row.number };
  const next = rows[rows.indexOf(found) + 1];
  if (!next) return header;
  if (next.filled.length > 2 && next.filled.every((text) => /^\d+[sdn]$/.test(text))) {
    return { ...header, lastRow: next.row.number };
  }
  if (!isUnitsRow(next.filled)) return header;
  const withUnits = names.map((name, column) => {
    const unit = bare(next.texts[column] ?? "");
    const isNamed = name
      .toLowerCase()
      .split(/[^\p{L}\d]+/u)
      .includes(unit.toLowerCase());
    return isUnit(unit) && !isNamed ? `${name} (${unit})` : name;
  });
  return { ...header, names: withUnits, lastRow: next.row.number };
}

/** A comment line, or a fence or rule of a table that was pasted from elsewhere. */
export function isRemark(filled: string[], row: Row): boolean {
  const first = filled[0] ?? "";
  return row.cells.length === 1 && /^(?:#|```|[-=+]{5,}$)/.test(first);
}

function isUnitsRow(filled: string[]): boolean {
  if (filled.some((text) => /^[-+.]?\d/.test(text))) return false;
  // A dash stands under a column with no unit, and a row of dashes underlines the header.
  const units = filled.filter(
    (text) => /^(?:[([].*[)\]]|:?[-=–—]+:?|%)$/.test(text) || isUnit(text),
  );
  return units.length >= filled.length / 2;
}

/** R's write.table puts a number before each row, and no header above the numbers. */
export function overRowNumbers(header: Header, sample: Row[]): Header {
  const below = sample.filter(
    ({ number, cells }) => number > header.lastRow && cells.some(Boolean),
  );
  const isShifted =
    areRowNumbers(below.map(({ cells }) => cells[0])) &&
    below.every(({ cells }) => cells.length === header.row.cells.length + 1) &&
    below.some(({ cells }) => cells.at(-1));
  if (!isShifted) return header;
  const row = { ...header.row, cells: ["", ...header.row.cells] };
  return { ...header, row, names: ["", ...header.names] };
}

export function areRowNumbers(texts: (string | undefined)[]): boolean {
  return texts.length > 1 && texts.every((text, at) => text === String(at + 1));
}
