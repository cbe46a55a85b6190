import { type Column, DATE_COLUMN, findUnit, SAMPLE_PARTS } from "@yearclass/domain";
import { quoted } from "@yearclass/tables";
import { filled, isDate, isSpecies, mostly, numbersTheRows, suits } from "./column-values.ts";
import { matchWords } from "./header-words.ts";
import type { Search } from "./search.ts";

/** Names that are too loose to go by, unless the values agree. */
const LOOSE_NAMES: Record<string, string> = {
  count: "fish, total, amount",
  date: "survey start date",
  gear: "method, gear used",
  length_mm: "inch group, inch class, cm group, cm class",
  sample: `${SAMPLE_PARTS}, event id, lift id, reach, location`,
  waterbody: "stream name, river name, lake key, wby",
};
/** A file with a column for each of these has no column of their names. */
const SPREAD_NAMES = ["variable", "index", "value"];
const FISH_MEASURES = ["length_mm", "weight_g", "age"];

/** Finds the columns that no usual header gave: by a header's words, and then by its values alone. */
export function findByWords(search: Search): void {
  const { kind, found, isOpen } = search;
  const efforts = kind.columns.filter(({ name }) => kind.oneOf?.includes(name));
  // A file that its usual headers make whole is given no second effort that it could fail on.
  const isWhole =
    efforts.some(({ name }) => !isOpen(name)) &&
    !kind.columns.some(({ name, required }) => required && isOpen(name));
  const isWide = SPREAD_NAMES.filter(isOpen).length > 1;
  const wanted = kind.columns.filter((column) => {
    if (!isOpen(column.name) || (isWide && SPREAD_NAMES.includes(column.name))) return false;
    if (efforts.includes(column)) return !isWhole;
    return column.required || ["count", "gear", ...FISH_MEASURES].includes(column.name);
  });

  const matches = wanted
    .flatMap((column) => {
      // A creel's "count" names one of the day's counts, and is no number.
      const isNamesake = column.name === "count" && !isCount({ column });
      const loose = isNamesake ? undefined : LOOSE_NAMES[column.name];
      const synonyms = [column.synonyms, loose].filter(Boolean).join(", ");
      return search.left().flatMap((header) => {
        const match = matchWords(header, { ...column, synonyms });
        const hasUnit = !column.unit || match?.unit || column.assumesUnit;
        const fits = match && hasUnit && suits(search.valuesOf(header), column);
        return fits ? { column, header, ...match } : [];
      });
    })
    .sort((one, other) => isCount(one) - isCount(other) || one.rank - other.rank);

  const dimensionOf = ({ unit }: Column) => findUnit(unit ?? "")?.dimension;
  for (const { column, header, unit } of matches) {
    if (!isOpen(column.name) || !search.left().includes(header)) continue;
    const isSecondEffort =
      efforts.includes(column) &&
      efforts.some((other) => !isOpen(other.name) && dimensionOf(other) === dimensionOf(column));
    if (isSecondEffort || (isCount({ column }) && !countsFish(header, search))) continue;
    if (column.name === "sample") {
      const parts = matches.filter((one) => one.column === column).map((one) => one.header);
      search.claim("sample", { from: search.left().filter((one) => parts.includes(one)) });
      continue;
    }
    search.claim(column.name, {
      from: header,
      unit: (unit ?? findUnit(column.unit ?? ""))?.symbol,
    });
    if (column.unit && !unit) found.unitsAssumed.push(column);
  }
  findByValues(search);
}

/** Counts are judged last, when it is known whether the fish were measured. */
function isCount({ column }: { column: Column }): number {
  return Number(column.name === "count" && column.type === "whole");
}

/** Beside measurements, numbers that never repeat are more likely to name the fish. */
function countsFish(header: string, { found, valuesOf }: Search): boolean {
  const cells = filled(valuesOf(header));
  const isMeasured = FISH_MEASURES.some((name) => found.columns[name]);
  const steps = cells.filter((cell, at) => Number(cell) - 1 === Number(cells[at - 1])).length;
  const mayName = new Set(cells).size === cells.length || steps > cells.length / 3;
  return !numbersTheRows(cells) && !(isMeasured && mayName);
}

function findByValues({ kind, found, left, isOpen, claim, valuesOf }: Search): void {
  const needs = (name: string) =>
    isOpen(name) && kind.columns.some((column) => column.name === name && column.required);
  const take = (name: string, test: (text: string) => boolean) => {
    const [header, other] = left().filter((one) => mostly(valuesOf(one), test));
    if (header === undefined || other !== undefined) return;
    claim(name, { from: header });
    found.notes.push(`The column ${quoted(header)} was taken for the ${name}, by its values.`);
  };
  // A bare number could be a day number, but is more likely anything else.
  if (needs("date")) take("date", (text) => !/^[\d.]+$/.test(text) && isDate(text));
  if (needs("species")) take("species", isSpecies);

  if (isOpen("year") && !kind.columns.some(({ name }) => name === "date")) {
    const [date] = left()
      .flatMap((header) => {
        const match = matchWords(header, DATE_COLUMN);
        return match && mostly(valuesOf(header), isDate) ? { header, ...match } : [];
      })
      .sort((one, other) => one.rank - other.rank);
    if (date) claim("year", { from: date.header });
  }
}
