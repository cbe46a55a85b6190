import { UNCALCULATED } from "./cell-text.ts";
import { elapsedToText, serialToText } from "./day-numbers.ts";
import { checkSize, rowTooLong, tooManyColumns } from "./delimited.ts";
import { LIMITS } from "./limits.ts";
import type { Row } from "./table.ts";
import { damaged, type XmlListener, type ZipArchive } from "./zip-archive.ts";

export interface SheetContext {
  from1904: boolean;
  texts: string[];
  /** By style: how a day number is shown, or the width to which zeros pad a number, as in 007. */
  formats: ("date" | "time" | "elapsed" | number)[];
  /** If not, a formula's result of 0 only holds its place. */
  isCalculated: boolean;
}

/** Shown as a time, a day number below this is a span of time and not a moment in 1900. */
const LONGEST_SPAN_DAYS = 366;

export function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

/** A sheet's rows as text. Errors such as `#DIV/0!` stay, so that none passes for a blank. */
export async function* sheetRows(
  zip: ZipArchive,
  path: string,
  context: SheetContext,
): AsyncGenerator<Row[]> {
  let done: Row[] = [];
  let row: Row = { number: 0, cells: [] };
  let cell: Record<string, string> = {};
  let [column, value, rowLength] = [-1, "", 0];
  let [inValue, isFormula, hasResult] = [false, false, false];

  const listener: XmlListener = {
    open(element, attributes) {
      inValue = element === "v" || element === "t";
      if (element === "f") isFormula = true;
      if (inValue) hasResult = true;
      if (element === "row") {
        row = { number: Number.parseInt(attributes.r ?? "", 10) || row.number + 1, cells: [] };
        if (isTrue(attributes.hidden)) row.isHidden = true;
        [column, rowLength] = [-1, 0];
      } else if (element === "c") {
        [cell, value, isFormula, hasResult] = [attributes, "", false, false];
        column = attributes.r ? columnOf(attributes.r) : column + 1;
      }
    },
    text(piece) {
      if (!inValue) return;
      value += piece;
      rowLength += piece.length;
      if (rowLength > LIMITS.rowCharacters) throw rowTooLong(row.number);
    },
    close(element) {
      inValue = false;
      if (element === "c") {
        // Only a formula that gives text can have an empty result.
        const isEmptyText = hasResult && cell.t === "str";
        const awaitsResult =
          isFormula && (value === "" ? !isEmptyText : value === "0" && !context.isCalculated);
        if (value === "" && !awaitsResult) return;
        if (column >= LIMITS.columns) throw tooManyColumns(row.number);
        while (row.cells.length < column) row.cells.push("");
        row.cells[column] = awaitsResult ? UNCALCULATED : cellText(value, cell, context);
      } else if (element === "row" && row.cells.length > 0) {
        checkSize(row.cells, row.number);
        done.push(row);
      }
    },
  };

  for await (const _ of zip.stream(path, listener, LIMITS.sheetBytes)) {
    yield done;
    done = [];
  }
}

/** `AB12` is column 27, counting from 0. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) {
    column = column * 26 + (reference.charCodeAt(at) & 31);
  }
  if (column === 0) throw damaged();
  return column - 1;
}

function cellText(value: string, cell: Record<string, string>, context: SheetContext): string {
  const type = cell.t ?? "n";
  if (type === "b") return value === "1" ? "true" : "false";
  if (type === "s") {
    const text = context.texts[Number(value)];
    if (text === undefined) throw damaged();
    return text;
  }
  if (type !== "n") return unescapeText(value);

  const format = context.formats[Number(cell.s ?? 0)] ?? 0;
  if (typeof format === "string") {
    const days = Number(value);
    const isSpan = format === "elapsed" || (format === "time" && days < LONGEST_SPAN_DAYS);
    return (isSpan ? elapsedToText(days) : serialToText(days, context.from1904)) ?? value;
  }
  // Excel shows 15 digits, and stores 0.1 + 0.2 with its binary noise.
  const shown = value.length > 15 ? String(Number(Number(value).toPrecision(15))) : value;
  return /^\d+$/.test(shown) ? shown.padStart(format, "0") : shown;
}

/** Workbooks write control characters as `_x000D_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([0-9A-F]{4})_/g, (_, code) => String.fromCharCode(Number(`0x${code}`)));
}
