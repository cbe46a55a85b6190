import { spreadsheetError } from "./cell-text.ts";
import { serialToText } from "./day-numbers.ts";
import { Unreadable } from "./errors.ts";
import { DateOrder } from "./read-options.ts";

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK =
  /(?:[t ]|, )(\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?) ?(?:z|utc|[-+]\d\d:?(?:\d\d)?)?$/;
const NUMERIC = /^(\d{1,4}) ?([-/. ]) ?(\d{1,2}) ?\2 ?(\d{1,4})\.?$/;
const SIX_DIGITS = /^(\d\d)(\d\d)(\d\d)$/;

const NOT_A_DATE = new Unreadable("This is not a full date. Write it as 2024-05-31.");
const IMPOSSIBLE = new Unreadable("There is no such day in the calendar. Correct the date.");
const EITHER = new Unreadable(
  "The column does not settle whether the month, the day or the year comes first. Set the dateOrder option (--date-order) to month-first, day-first or year-first.",
  "dateOrder",
);

/** From 1 for `1`, `Jan` or `January`; NaN for anything else. */
function monthNumber(text: string): number {
  if (/^\d{1,2}(?:\.0+)?$/.test(text)) return Number(text);
  const name = text.toLowerCase().replace(/\.$/, "");
  return (
    (name.length >= 3 && MONTHS.findIndex((month) => month.startsWith(name)) + 1) || Number.NaN
  );
}

/** A year of two digits is the latest such year that has begun. */
export function dateFromParts(year: string, month: string, day: string): string | Unreadable {
  if (!/^(?:\d\d|\d{4})(?:\.0+)?$/.test(year) || !/^\d{1,2}(?:\.0+)?$/.test(day)) return NOT_A_DATE;
  const thisYear = new Date().getUTCFullYear();
  const fullYear = Number(year) < 100 ? thisYear - ((thisYear - Number(year)) % 100) : Number(year);
  const date = new Date(Date.UTC(fullYear, monthNumber(month) - 1, Number(day)));
  const exists = fullYear >= 1000 && date.getUTCMonth() === monthNumber(month) - 1;
  return exists ? date.toISOString().slice(0, 10) : IMPOSSIBLE;
}

const withoutExtras = (cleaned: string) =>
  cleaned.toLowerCase().replace(WEEKDAY, "").replace(CLOCK, "");

/** The three numbers of a date whose order is open, such as 03/04/24 or 4212021. */
function numbersOf(text: string): string[] | undefined {
  const [, first = "", separator, second = "", third = ""] = NUMERIC.exec(text) ?? [];
  if (separator) return first.length > 2 ? undefined : [first, second, third];
  // A spreadsheet drops the leading zero. In 20210421, the 04 cannot be a century.
  return (/^(\d\d?)(\d\d)((?:19|20)\d\d)$/.exec(text) ?? SIX_DIGITS.exec(text))?.slice(1);
}

/** Such as 210421, which may be in any order, or a year and a month. */
export function isSixDigitDate(cleaned: string): boolean {
  return SIX_DIGITS.test(withoutExtras(cleaned));
}

/** What a date such as 03/04/24 means in each order that gives a real day; undefined for others. */
export function dateReadings(cleaned: string): Map<DateOrder, string> | undefined {
  const [first, second = "", third = ""] = numbersOf(withoutExtras(cleaned)) ?? [];
  if (first === undefined) return undefined;
  const readings: [DateOrder, string | Unreadable][] = [
    ["month-first", dateFromParts(third, first, second)],
    ["day-first", dateFromParts(third, second, first)],
    ["year-first", dateFromParts(first, second, third)],
  ];
  return new Map(readings.filter((one): one is [DateOrder, string] => typeof one[1] === "string"));
}

/** The orders in which such a date is usually written. Of short years, only 24-05-31 comes first. */
export function likelyOrders(cleaned: string): DateOrder[] {
  return DateOrder.options.filter((order) => order !== "year-first" || /^\d\d-/.test(cleaned));
}

/**
 * A date in any usual notation as `YYYY-MM-DD`. `orders` are those that its column allows, and are
 * empty where none can be trusted.
 */
export function parseDate(cleaned: string, orders?: readonly DateOrder[]): string | Unreadable {
  const readings = dateReadings(cleaned);
  if (readings) {
    if (readings.size === 0) return IMPOSSIBLE;
    if (orders?.length === 0 || (!orders && isSixDigitDate(cleaned))) return EITHER;
    const allowed = orders ?? likelyOrders(cleaned);
    const [date, other] = new Set(allowed.flatMap((order) => readings.get(order) ?? []));
    if (date) return other ? EITHER : date;
    if (!orders) return IMPOSSIBLE;
    return new Unreadable(`The column's dates are ${allowed[0]}, and this one is not. Correct it.`);
  }

  const text = withoutExtras(cleaned);
  const iso =
    /^(\d{4})[-/. ](\d\d?)[-/. ](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (iso) return dateFromParts(iso[1] ?? "", iso[2] ?? "", iso[3] ?? "");
  // Day numbers of five digits run from 1927; a shorter number is more likely a year or a day.
  if (/^[1-7]\d{4}(?:[.,]\d+)?$/.test(text)) {
    return serialToText(Number.parseInt(text, 10)) ?? NOT_A_DATE;
  }

  const parts = text.replace(/(?<=\d)(?:st|nd|rd|th)\b/, "").match(/\d+|[a-z]+/g) ?? [];
  const month = parts.find((part) => /^[a-z]/.test(part) && monthNumber(part) > 0);
  const [first, second] = parts.filter((part) => part !== month);
  if (parts.length !== 3 || !month || !first || !second)
    return spreadsheetError(cleaned) ?? NOT_A_DATE;
  const isYearFirst = first.length === 4 || (orders?.length === 1 && orders[0] === "year-first");
  return isYearFirst ? dateFromParts(first, month, second) : dateFromParts(second, month, first);
}

/** A whole month, such as `2024-05`, `5/2024` or `May 2024`, as `YYYY-MM`. */
export function parseMonth(cleaned: string): string | undefined {
  const { year, month } =
    (
      /^(?<year>\d{4})[-/ ](?<month>\d\d?|[a-z]+)$/i.exec(cleaned) ??
      /^(?<month>\d\d?|[a-z]+\.?),?[-/ ](?<year>\d{4})$/i.exec(cleaned)
    )?.groups ?? {};
  const first = year && month && dateFromParts(year, month, "1");
  return first && typeof first === "string" ? first.slice(0, 7) : undefined;
}

/** Hours since midnight, from `14:30`, `2:30 PM`, `1430`, a day's fraction, or a date with a time. */
export function parseTimeOfDay(cleaned: string): number | Unreadable {
  const lower = cleaned.toLowerCase();
  if (/^0?\.\d+$/.test(lower)) return Number(lower) * 24;
  const text = CLOCK.exec(lower)?.[1] ?? lower;
  const match =
    /^(\d\d?):(\d\d?)(?::(\d\d)(?:\.\d+)?)? ?([ap])?\.?m?\.?$/.exec(text) ??
    /^(\d\d?)(\d\d)$/.exec(text) ??
    /^(0)(0?)$/.exec(text);
  const [hour, minute, second] = [1, 2, 3].map((group) => Number(match?.[group] ?? 0));
  const half = match?.[4];
  if (!match || hour === undefined || hour > (half ? 12 : 24) || !(Number(minute) < 60)) {
    return new Unreadable("This is not a time of day. Write it as 14:30.");
  }
  const fullHour = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  return fullHour + Number(minute) / 60 + Number(second) / 3600;
}
