import { cleanText } from "@yearclass/domain";
import { dateReadings, isSixDigitDate, likelyOrders } from "./dates.ts";
import { quoted } from "./errors.ts";
import { DateOrder } from "./read-options.ts";

export interface SettledOrder {
  /** Empty where the user must say. Absent where the column mixes orders. */
  orders?: DateOrder[];
  /** Says that the order was judged and not proved. */
  note?: string;
  hasSixDigits?: boolean;
}

const CELLS_CACHED = 50_000;
const DAY_MILLISECONDS = 86_400_000;
/** A day of the month that is taken for a year may give a year up to 1931, or the future. */
const FIRST_SHORT_YEAR = "1932";
/** So many dates close together, that another order would scatter, are no accident. */
const SHORTEST_RUN = 5;
const LONGEST_STEP_DAYS = 31;
const TIMES_CLOSER = 10;

/** Works out the order of a column's dates: first by the calendar, and then by plausibility. */
export class OrderTally {
  readonly #seen = new Set<string>();
  /** The days that each order gives, until it meets a date that it cannot read. */
  readonly #days = new Map(DateOrder.options.map((order) => [order, new Set<string>()]));
  #example = "";
  #hasShortYears = false;
  #hasSixDigits = false;

  add(cell: string): void {
    if (this.#seen.has(cell)) return;
    if (this.#seen.size < CELLS_CACHED) this.#seen.add(cell);
    const text = cleanText(cell);
    const readings = dateReadings(text);
    if (!readings?.size) return;
    // 31/04/24 is more likely a slip than the one date that starts with its year.
    if (!likelyOrders(text).some((order) => readings.has(order)) && isOld(readings)) return;
    this.#example ||= text;
    this.#hasShortYears ||= !/\d{4}/.test(text);
    this.#hasSixDigits ||= isSixDigitDate(text);
    for (const [order, days] of this.#days) {
      const day = readings.get(order);
      if (day) days.add(day);
      else this.#days.delete(order);
    }
  }

  settle(): SettledOrder {
    if (this.#hasSixDigits) return { orders: [], hasSixDigits: true };
    const possible = [...this.#days].map(([order, days]) => ({ order, days: [...days].sort() }));
    if (possible.length === 0 || !this.#example) return {};

    const plausible = possible.filter(({ days }) => this.#oddShare(days) < 0.5);
    const usual = plausible.filter(({ order }) => likelyOrders(this.#example).includes(order));
    const run = plausible.find((one) =>
      plausible.every((other) => other === one || isCloser(one.days, other.days)),
    );
    const dates = run?.days.length ?? 0;
    let chosen = usual;
    if (plausible.length > 1 && usual.some(({ days }) => this.#oddShare(days) > 0)) chosen = [];
    if (run && (plausible.length === 1 || dates >= SHORTEST_RUN)) chosen = [run];
    // Too short a run to believe, and too long a one to overrule.
    else if (run && dates > 2 && !usual.includes(run)) chosen = [];

    const orders = chosen.map(({ order }) => order);
    const isProved =
      plausible.length === 1 && possible.every(({ order }) => isUsually(order, orders));
    if (orders.length !== 1 || isProved) return { orders };
    const note = `Dates such as ${quoted(this.#example)} were read ${orders[0]}, the likeliest order. If that is wrong, set the dateOrder option (--date-order).`;
    return { orders, note };
  }

  /** The share of dates that are long ago or, where another order is possible, in the future. */
  #oddShare(days: string[]): number {
    if (!this.#hasShortYears) return 0;
    const latest = new Date(Date.now() + DAY_MILLISECONDS).toISOString();
    const isOdd = (day: string) => day < FIRST_SHORT_YEAR || (day > latest && this.#days.size > 1);
    return days.filter(isOdd).length / days.length;
  }
}

/** Year-first is rare, so ruling it out needs no word. Choosing it, or between the others, does. */
function isUsually(possible: DateOrder, chosen: DateOrder[]): boolean {
  return possible === "year-first" || chosen.includes(possible);
}

function isOld(readings: Map<DateOrder, string>): boolean {
  return [...readings.values()].every((day) => day < FIRST_SHORT_YEAR);
}

/** The first of each month is a plausible run too, however far apart its dates are. */
function isCloser(days: string[], others: string[]): boolean {
  const step = medianStep(days);
  const isMonthly = others.every((day) => day.endsWith("-01"));
  return step <= LONGEST_STEP_DAYS && medianStep(others) >= TIMES_CLOSER * step && !isMonthly;
}

function medianStep(days: string[]): number {
  const times = days.map((day) => Date.parse(day) / DAY_MILLISECONDS);
  const steps = times.slice(1).map((time, at) => time - (times[at] ?? time));
  return steps.sort((one, other) => one - other)[Math.floor(steps.length / 2)] ?? Number.NaN;
}
