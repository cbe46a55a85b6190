import { type Estimable, notEstimable, range } from "@yearclass/stats";
import { dateOfDay, dayNumber, dayNumberOf, monthOf, yearOf } from "../calendar.ts";
import type { DefinitionOf } from "../index-definition.ts";
import type { Measurement } from "../index-value.ts";

/** Those that depend only on the window's mean, which a month's value gives. */
const MONTHLY_STATISTICS = ["mean", "pool-deviation", "retention-time"];

/** A month's reading is dated `YYYY-MM`. */
export function isMonth(date: string): boolean {
  return date.length === "YYYY-MM".length;
}

/** Whether a month, as `MM`, has a day between two days of the year. */
export function overlapsWindow(month: string, from: string, to: string): boolean {
  const [isAfterStart, isBeforeEnd] = [month >= from.slice(0, 2), month <= to.slice(0, 2)];
  return from > to ? isAfterStart || isBeforeEnd : isAfterStart && isBeforeEnd;
}

/** The daily readings, if they cover enough days. If not, each month's value stands for its days. */
export function dailyReadings<Reading extends { date: string }>(
  all: Reading[],
  enoughDays: number,
): { readings: Reading[]; isMonthly: boolean } {
  const daily = all.filter(({ date }) => !isMonth(date));
  if (daily.length === all.length || new Set(daily.map(({ date }) => date)).size >= enoughDays) {
    return { readings: daily, isMonthly: false };
  }
  const readings = all
    .filter(({ date }) => isMonth(date))
    .flatMap((reading) => {
      const next = dayNumberOf(yearOf(reading.date), monthOf(reading.date) + 1, 1);
      return range(dayNumber(`${reading.date}-01`), next).map((day) => ({
        ...reading,
        date: dateOfDay(day),
      }));
    });
  return { readings, isMonthly: true };
}

/** What may be said of a window, given its summary over the days that the months stand for. */
export function summarizeMonths(
  overDays: Estimable<Measurement>,
  firstDay: number,
  lengthDays: number,
  { variable, statistic }: DefinitionOf<"environment">,
): Estimable<Measurement> {
  // A window to 28 February is meant to be whole in a leap year too.
  const edges = [firstDay, firstDay + lengthDays].map(dateOfDay);
  if (!edges.every((date, end) => date.endsWith("-01") || (end && date.endsWith("-02-29")))) {
    const reason = `The readings of ${variable} are monthly. Give a window of whole months, or add daily readings.`;
    return notEstimable("too_few_days", reason);
  }
  if (!MONTHLY_STATISTICS.includes(statistic)) {
    const reason = `The readings of ${variable} are monthly, and ${statistic} needs days. Use the mean, or add daily readings.`;
    return notEstimable("too_few_days", reason);
  }
  if (!overDays.estimable) return overDays;
  const notes = [...(overDays.notes ?? []), "From monthly values, each weighted by its days."];
  return { ...overDays, se: null, notes };
}
