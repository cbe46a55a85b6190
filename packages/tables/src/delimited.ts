import { tooLarge, UnreadableFileError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import type { Row } from "./table.ts";

const QUOTE = 34;
const SPACE = 32;

/**
 * Splits delimited text that arrives in pieces. The CSV libraries that are quick enough for ten
 * million rows merge rows on mixed line ends or stray quotes without a word; this one refuses.
 */
export class DelimitedParser {
  readonly #delimiter: string;
  #rest = "";
  #heldReturn = "";
  #rowNumber = 0;

  constructor(delimiter: string) {
    this.#delimiter = delimiter;
  }

  /** The rows that this piece completes. */
  push(piece: string): Row[] {
    let fresh = this.#heldReturn + piece;
    this.#heldReturn = fresh.endsWith("\r") ? "\r" : "";
    if (fresh.includes("\r")) {
      fresh = fresh.slice(0, fresh.length - this.#heldReturn.length).replace(/\r\n?/g, "\n");
    }
    const text = this.#rest + fresh;

    const rows: Row[] = [];
    let start = 0;
    let nextQuote = text.indexOf('"');
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
      const cells: string[] = [];
      if (nextQuote >= 0 && nextQuote < start) nextQuote = text.indexOf('"', start);
      const isPlain = nextQuote < 0 || nextQuote > end;
      const next = isPlain
        ? this.#plain(text, start, end, cells)
        : this.#quoted(text, start, cells);
      if (next < 0) break;
      rows.push({ number: ++this.#rowNumber, cells });
      if (next - start > LIMITS.columns) checkSize(cells, this.#rowNumber);
      start = next;
    }

    this.#rest = text.slice(start);
    if (this.#rest.length > LIMITS.rowCharacters) {
      throw this.#rest.includes("\n") ? this.#strayQuote() : rowTooLong(this.#rowNumber + 1);
    }
    return rows;
  }

  /** The last row, if no line end followed it. */
  end(): Row[] {
    const rows = this.#rest || this.#heldReturn ? this.push("\n") : [];
    if (this.#rest) throw this.#strayQuote();
    return rows;
  }

  /** Whether the text so far stops in the middle of a line. */
  get isMidLine(): boolean {
    return this.#rest !== "" && this.#heldReturn === "";
  }

  #plain(text: string, start: number, end: number, cells: string[]): number {
    const delimiter = this.#delimiter.charCodeAt(0);
    let from = start;
    for (let at = start; at < end; at++) {
      if (text.charCodeAt(at) !== delimiter) continue;
      cells.push(text.slice(from, at));
      from = at + 1;
    }
    cells.push(text.slice(from, end));
    return end + 1;
  }

  /** Returns where the next row starts, or -1 if this one is not complete yet. */
  #quoted(text: string, start: number, cells: string[]): number {
    for (let from = start; ; ) {
      let open = from;
      while (text.charCodeAt(open) === SPACE) open++;
      const close = text.charCodeAt(open) === QUOTE ? closingQuote(text, open) : undefined;
      if (close === -1) return -1;

      let end = close ?? from;
      while (end < text.length && text[end] !== this.#delimiter && text[end] !== "\n") end++;
      if (end === text.length) return -1;

      if (close === undefined) cells.push(text.slice(from, end));
      else {
        const inner = text.slice(open + 1, close);
        const isWhole = end === close + 1 || text.slice(close + 1, end).trim() === "";
        if (inner.includes("\n") && (!isWhole || this.#swallowsRows(inner))) {
          throw this.#strayQuote();
        }
        cells.push(isWhole ? inner.replaceAll('""', '"') : text.slice(from, end));
      }
      if (text[end] === "\n") return end + 1;
      from = end + 1;
    }
  }

  /** Two ditto marks on different lines look like one quoted cell that ends where a cell starts. */
  #swallowsRows(inner: string): boolean {
    return inner.endsWith(this.#delimiter) && inner.split(this.#delimiter).length > 2;
  }

  #strayQuote(): UnreadableFileError {
    const row = this.#rowNumber + 1;
    return new UnreadableFileError(
      `A quotation mark in row ${row} opens a cell and does not close it. Remove the mark, or save the file again from a spreadsheet.`,
      { row },
    );
  }
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

export function rowTooLong(row: number): UnreadableFileError {
  const limit = LIMITS.rowCharacters.toLocaleString("en-US");
  return tooLarge(`Row ${row} is longer than ${limit} characters. Check that the file is a table.`);
}

export function tooManyColumns(row: number): UnreadableFileError {
  const limit = LIMITS.columns.toLocaleString("en-US");
  return tooLarge(`Row ${row} has more than ${limit} columns. Remove those that are not needed.`);
}

/** Refuses a row past the limits. Empty columns at its end do not count, and are dropped. */
export function checkSize(cells: string[], row: number): void {
  while (cells.length > LIMITS.columns) {
    if (cells.pop() !== "") throw tooManyColumns(row);
  }
  if (cells.some((cell) => cell.length > LIMITS.cellCharacters)) {
    const limit = LIMITS.cellCharacters.toLocaleString("en-US");
    throw tooLarge(`A cell in row ${row} is longer than ${limit} characters. Shorten it.`);
  }
}
