import { cleanText, headerKey } from "@yearclass/domain";
import { isMissing, isTotalLabel, withoutNote } from "./cell-text.ts";
import {
  type Fault,
  TableFaultsError,
  tooLarge,
  Unreadable,
  UnreadableFileError,
} from "./errors.ts";
import type { Recognizer } from "./header.ts";
import { LIMITS } from "./limits.ts";
import { Notation } from "./notation.ts";
import { parseNumber } from "./numbers.ts";
import { openTable } from "./open-table.ts";
import type { ReadOptions } from "./read-options.ts";
import type { Row, Table } from "./table.ts";

/** A header in any case or spacing, with or without a note in brackets; or several, best first. */
type ColumnName = string | readonly string[];

export interface WholeTableOptions extends ReadOptions {
  /** The file's own header for each name that would not find it. */
  columns?: Record<string, string>;
}

/**
 * A small table, by column. Blanks, `NA` and the like are null. A column that is absent, or holds
 * a cell of the wrong type, throws a `TableFaultsError` that lists the rows.
 */
export interface WholeTable {
  headers: string[];
  headerRow: number;
  /** Each row's number as a spreadsheet shows it. */
  rowNumbers: number[];
  /** What the user should be told about how the file was read. */
  notes: string[];
  /** The header as the file spells it, if there is such a column. */
  find(name: ColumnName): string | undefined;
  has(name: ColumnName): boolean;
  texts(name: ColumnName): (string | null)[];
  numbers(name: ColumnName): (number | null)[];
  /** As `YYYY-MM-DD`. */
  dates(name: ColumnName): (string | null)[];
}

/** Every row of a table that is small enough to hold. */
export async function allRows(table: Table): Promise<Row[]> {
  const rows: Row[] = [];
  let characters = 0;
  for await (const batch of table.batches()) {
    for (const row of batch) {
      rows.push(row);
      for (const cell of row.cells) characters += cell.length;
    }
    const cells = Math.max(rows.length * Math.max(5, table.headers.length), characters / 20);
    if (cells > LIMITS.wholeTableCells) {
      const limit = LIMITS.wholeTableCells.toLocaleString("en-US");
      throw tooLarge(`The table is too large to hold whole (over ${limit} cells). Split it.`);
    }
  }
  return rows;
}

export async function readWholeTable(
  path: string,
  options: WholeTableOptions = {},
  recognize?: Recognizer,
): Promise<WholeTable> {
  const mapped = Object.entries(options.columns ?? {});
  const table = await openTable(
    path,
    options,
    (header) =>
      mapped.some(([, from]) => headerKey(from) === headerKey(header)) ||
      recognize?.(header) === true,
  );
  const { headers, layout, notes } = table;
  const rows = withoutTotals(await allRows(table), notes);
  const hidden = rows.find(({ isHidden }) => isHidden);
  if (hidden) notes.add(`Hidden rows, from row ${hidden.number}, were read like the others.`);
  if (rows.length === 0)
    throw new UnreadableFileError("The file has a header, but no rows below it.");
  throwAny(
    rows.flatMap(({ number, problem }) =>
      problem ? { row: number, column: "", value: "", message: problem } : [],
    ),
  );

  const notation = new Notation({ ...table, batches: () => toBatches(rows) }, options);
  // Any column may be asked for later, so all are used to detect the number and date formats.
  for (const column of headers.keys()) {
    notation.datesIn(column);
    if (rows.some(({ cells }) => isNumber(cells[column]))) notation.numbersIn(column);
  }
  await notation.prepare(rows);

  const spellings = [headers.map(headerKey), headers.map(withoutNote).map(headerKey)];
  const headed = (name: string) =>
    spellings
      .map((keys) => [...keys.keys()].filter((at) => keys[at] === headerKey(name)))
      .find((columns) => columns.length > 0) ?? [];
  const absent = `The file has no such column. Its columns are ${headers.join(", ")}.`;
  throwAny(
    mapped
      .filter(([, from]) => headed(from).length === 0)
      .map(([, from]) => ({ row: layout.headerRow, column: from, value: "", message: absent })),
  );
  const unasked = new Set(mapped);
  const positionsOf = (name: ColumnName) => {
    const names = [name].flat();
    const given = mapped.find(([to]) => names.some((one) => headerKey(one) === headerKey(to)));
    if (given) unasked.delete(given);
    return (given ? [given[1]] : names).map(headed).find((columns) => columns.length > 0) ?? [];
  };

  function read<Value>(
    name: ColumnName,
    readerOf: (column: number) => (text: string) => Value | Unreadable,
  ): (Value | null)[] {
    const [column, twin] = positionsOf(name);
    const headerFault = (message: string) =>
      new TableFaultsError([
        { row: layout.headerRow, column: [name].flat()[0] ?? "", value: "", message },
      ]);
    if (column === undefined) {
      throw headerFault(`${absent} The columns option (--columns) can say which it is.`);
    }
    if (twin !== undefined) {
      throw headerFault("Two columns have this name. Rename or remove one.");
    }

    const parse = readerOf(column);
    const faults: Fault[] = [];
    const values = rows.map(({ number, cells }) => {
      const text = cleanText(cells[column] ?? "");
      const value = isMissing(text) ? null : parse(text);
      if (!(value instanceof Unreadable)) return value;
      faults.push({
        row: number,
        column: headers[column] ?? "",
        value: text,
        message: value.message,
      });
      return null;
    });
    throwAny(faults);
    return values;
  }

  return {
    headers,
    headerRow: layout.headerRow,
    rowNumbers: rows.map(({ number }) => number),
    get notes() {
      const unused = [...unasked].map(
        ([to]) => `No column called ${to} is used here. Check --columns.`,
      );
      return [...notes, ...unused];
    },
    find: (name) => headers[positionsOf(name)[0] ?? -1],
    has: (name) => positionsOf(name).length > 0,
    texts: (name) => read(name, () => (text) => text),
    numbers: (name) => read(name, (column) => notation.numbersIn(column)),
    dates: (name) => read(name, (column) => notation.datesIn(column)),
  };
}

async function* toBatches(rows: Row[]): AsyncGenerator<Row[]> {
  yield rows;
}

function isNumber(cell = ""): boolean {
  return typeof parseNumber(cleanText(cell), "point") === "number";
}

function withoutTotals(rows: Row[], notes: Set<string>): Row[] {
  const label = cleanText(rows.at(-1)?.cells.find(cleanText) ?? "");
  if (!isTotalLabel(label)) return rows;
  notes.add(`Row ${rows.at(-1)?.number} holds totals, and was left out.`);
  return rows.slice(0, -1);
}

function throwAny(faults: Fault[]): void {
  if (faults.length > 0) throw new TableFaultsError(faults);
}
