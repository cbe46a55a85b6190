import type { AnalysisTable } from "./table.ts";

const PLUS = /^(?:(?:>=|≥) ?(\d+)|(\d+) ?(?:\+|plus|(?:and|or|&) (?:older|over|up|above)))$/i;

/** A header such as `age8+` or `cpue_age8_plus`. */
const PLUS_HEADER = /\d[\s_-]?(?:\+|plus)/i;

/** The `age` column, and which of its rows are plus groups such as "8+". */
export function agesOf(table: AnalysisTable): {
  age: (number | null)[];
  plusGroup: (true | null)[];
} {
  const texts = table.texts("age");
  const matches = texts.map((text) => PLUS.exec(text ?? ""));
  if (!matches.some(Boolean))
    return { age: table.numbers("age"), plusGroup: texts.map(() => null) };

  const age = texts.map((text, row) => {
    if (text === null) return null;
    const value = Number(matches[row]?.[1] ?? matches[row]?.[2] ?? text);
    if (!Number.isNaN(value)) return value;
    const place = `Row ${table.rowNumbers[row]}, age "${text}"`;
    throw new Error(`${place}: Give a whole number, or a plus group such as 8+.`);
  });
  const isPlus = plusGroupsAmong(matches.map((match, row) => match !== null && age[row] !== 0));
  return { age, plusGroup: isPlus.map((is) => is || null) };
}

/** Which of the headers of a column per age are plus groups. */
export function plusGroupHeaders(headers: readonly string[]): boolean[] {
  return plusGroupsAmong(headers.map((header) => PLUS_HEADER.test(header)));
}

/** Where most ages have a plus, as in 1+, 2+ and 3+, it only means growth since the last annulus. */
function plusGroupsAmong(hasPlus: boolean[]): boolean[] {
  const isNotation = 2 * hasPlus.filter(Boolean).length > hasPlus.length;
  return hasPlus.map((has) => has && !isNotation);
}
