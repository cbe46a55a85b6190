import { cleanText } from "@yearclass/domain";
import { OrderTally, type SettledOrder } from "./date-order.ts";
import { dateReadings, parseDate } from "./dates.ts";
import type { Unreadable } from "./errors.ts";
import { type DecimalMark, parseNumber, provenMark } from "./numbers.ts";
import { DateOrder, ReadOptions } from "./read-options.ts";
import type { Row, Table } from "./table.ts";

type Fallback = (option: "dateOrder" | "decimal") => string | undefined;

const LOOKS_GROUPED = /\d[.,]\d{3}(?!\d)/;

/**
 * How a table writes its numbers and dates. Most cells are unambiguous. The first that is not
 * (1,234 or 03/04/2024) causes one pass over the whole table, to settle it from the others.
 */
export class Notation {
  readonly #table: Table;
  readonly #options: ReadOptions;
  readonly #fallback: Fallback | undefined;
  readonly #marks = new Map<number, Set<DecimalMark>>();
  readonly #orders = new Map<number, SettledOrder>();
  #isSettled = false;

  /** `fallback` gives an option's value for the cells that the table itself does not settle. */
  constructor(table: Table, options: ReadOptions, fallback?: Fallback) {
    this.#fallback = fallback;
    this.#table = table;
    this.#options = options;
  }

  /** Declares a column of numbers, before any batch is prepared, and returns its reader. */
  numbersIn(column: number, isWhole = false): (cleaned: string) => number | Unreadable {
    if (!this.#marks.has(column)) this.#marks.set(column, new Set());
    return (text) => {
      const mark = LOOKS_GROUPED.test(text) ? this.#markFor(text, column, isWhole) : undefined;
      const value = parseNumber(text, mark);
      if (typeof value === "number" || !value.option) return value;
      return parseNumber(
        text,
        ReadOptions.shape.decimal.safeParse(this.#fallback?.("decimal")).data,
      );
    };
  }

  /** Declares a column of dates, before any batch is prepared, and returns its reader. */
  datesIn(column: number): (cleaned: string) => string | Unreadable {
    const { dateOrder } = this.#options;
    if (!this.#orders.has(column)) this.#orders.set(column, {});
    return (text) => {
      const { orders, note, hasSixDigits } = this.#orders.get(column) ?? {};
      if (note && !dateOrder) this.#table.notes.add(note);
      // Among six-digit dates, 42121 has lost its zero, and is not a spreadsheet's day number.
      const whole = hasSixDigits ? text.replace(/^\d{5}$/, "0$&") : text;
      const date = parseDate(whole, dateOrder ? [dateOrder] : orders);
      if (typeof date === "string" || !date.option || !orders) return date;
      const fallback = DateOrder.safeParse(this.#fallback?.("dateOrder")).data;
      return fallback ? parseDate(whole, [fallback]) : date;
    };
  }

  /** A cell written so that it means the same without the rest of its table. */
  plainly(cleaned: string, column: number): string {
    if (this.#orders.has(column) && (dateReadings(cleaned) || /^\d{5}$/.test(cleaned))) {
      const date = this.datesIn(column)(cleaned);
      const clock = / \d\d?:.*$/.exec(cleaned)?.[0] ?? "";
      return typeof date === "string" ? date + clock : cleaned;
    }
    if (!this.#marks.has(column) || !LOOKS_GROUPED.test(cleaned)) return cleaned;
    const value = this.numbersIn(column)(cleaned);
    // A fourth decimal shows that the point of 1.234 does not separate thousands.
    return typeof value === "number" ? String(value).replace(/\.\d{3}$/, "$&0") : cleaned;
  }

  /** Must be awaited for each batch before its cells are read. */
  async prepare(rows: Row[]): Promise<void> {
    if (this.#isSettled || !this.#needsSettling(rows)) return;
    this.#isSettled = true;

    const dates = [...this.#orders.keys()].map((column) => ({ column, tally: new OrderTally() }));
    for await (const batch of this.#table.batches()) {
      for (const { cells, problem } of batch) {
        if (problem) continue;
        for (const { column, tally } of dates) tally.add(cells[column] ?? "");
        for (const [column, marks] of this.#marks) {
          const cell = cells[column] ?? "";
          const mark = /[.,]/.test(cell) && provenMark(cleanText(cell).replace(/\D+$/, ""));
          if (mark) marks.add(mark);
        }
      }
    }
    for (const { column, tally } of dates) this.#orders.set(column, tally.settle());
  }

  #needsSettling(rows: Row[]): boolean {
    const some = (columns: Iterable<number>, shortest: number, test: (cell: string) => boolean) =>
      [...columns].some((column) => {
        let above = "";
        for (const { cells } of rows) {
          const cell = cells[column] ?? "";
          if (cell.length < shortest || cell === above) continue;
          if (test(cell)) return true;
          above = cell;
        }
        return false;
      });
    const isUnclearDate = (cell: string) =>
      this.#options.dateOrder
        ? /^\d{5}$/.test(cell)
        : !/^\d{4}-/.test(cell) && dateReadings(cleanText(cell)) !== undefined;
    // Between commas, a decimal comma has to be quoted, so a point alone is a decimal point.
    const unclear = this.#trustsPoints() ? /,/ : LOOKS_GROUPED;
    const isUnclearNumber = (cell: string) => unclear.test(cell);
    return (
      some(this.#orders.keys(), "42121".length, isUnclearDate) ||
      (!this.#options.decimal && some(this.#marks.keys(), "1,234".length, isUnclearNumber))
    );
  }

  #trustsPoints(): boolean {
    const { format, delimiter } = this.#table.layout;
    return format !== "text" || delimiter === "comma";
  }

  #markFor(text: string, column: number, isWhole: boolean): DecimalMark | undefined {
    const { format, delimiter } = this.#table.layout;
    const hasComma = text.includes(",");
    // The numbers of workbooks and JSON are stored with a point, whatever the writer's locale.
    if (!hasComma && format !== "text") return "point";
    if (this.#options.decimal) return this.#options.decimal;

    const own = [...(this.#marks.get(column) ?? [])];
    const proven = own.length > 0 ? own : [...this.#marks.values()].flatMap((marks) => [...marks]);
    if (proven.length > 0) return new Set(proven).size === 1 ? proven[0] : undefined;
    if (!hasComma) return delimiter === "semicolon" ? undefined : "point";
    if (isWhole && !text.endsWith(",000")) return "point";
    if (delimiter !== "comma") return undefined;
    this.#table.notes.add(
      `Commas in the numbers of ${this.#table.headers[column]} were read as thousands separators. If they are decimal marks, set the decimal option to comma.`,
    );
    return "point";
  }
}
