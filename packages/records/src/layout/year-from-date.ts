import { cleanText } from "@yearclass/domain";
import { isMissing, Unreadable } from "@yearclass/tables";
import type { Reader } from "./readers.ts";

const NEITHER = new Unreadable("The row has neither a year nor a date. Fill one in.");

/** In a kind with both a year and a date, a year that is absent or blank is the date's. */
export function withYearFromDate(readers: Reader[]): Reader[] {
  const year = readers.find(({ column }) => column.name === "year");
  const date = readers.find(({ column }) => column.name === "date");
  if (!year || !date || year.constant !== undefined) return readers;
  if (date.positions.length === 0 && date.constant === undefined) return readers;

  const read: Reader["read"] = (cells) => {
    const isGiven = year.positions.some((position) => !isMissing(cleanText(cells[position] ?? "")));
    if (isGiven) return year.read(cells);
    const day = date.read(cells);
    return typeof day === "string" ? Number(day.slice(0, 4)) : (day ?? NEITHER);
  };
  const positions = [...year.positions, ...date.positions];
  return readers.map((one) =>
    one === year ? { ...year, positions, constant: date.constant, read } : one,
  );
}
