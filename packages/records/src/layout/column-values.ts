import { type Column, cleanText, gearNamed, knownSpecies, speciesLabel } from "@yearclass/domain";
import { isMissing, parseDate, parseNumber } from "@yearclass/tables";

export function filled(cells: string[]): string[] {
  return cells.map(cleanText).filter((text) => !isMissing(text));
}

export function numbersAmong(cells: string[]): number[] {
  return filled(cells)
    .map((text) => parseNumber(text, "point"))
    .filter((value) => typeof value === "number");
}

/** Whether over half of the filled cells pass. A few typos must not hide a column. */
export function mostly(cells: string[], test: (text: string) => unknown): boolean {
  const texts = filled(cells);
  return texts.filter(test).length > texts.length / 2;
}

export function isDate(text: string): boolean {
  const date = parseDate(text);
  return typeof date === "string" || date.option !== undefined;
}

export function isSpecies(text: string): boolean {
  return knownSpecies(speciesLabel(text)?.species ?? text) !== undefined;
}

/** Whether the cells run 1, 2, 3, as those that number the fish do. */
export function numbersTheRows(cells: string[]): boolean {
  const values = cells.map(Number);
  const steps = values.filter((value, at) => value - 1 === values[at - 1]).length;
  return steps >= 4 && steps > values.length * 0.6;
}

/** Whether the cells could be this column's, for a header that only suggests it. */
export function suits(cells: string[], { type }: Column): boolean {
  if (type === "date") return mostly(cells, isDate);
  if (type === "design") return mostly(cells, gearNamed);
  if (type === "whole") return mostly(cells, (text) => /^\d[\d ,]*(?:\.0+)?$|^yoy$/i.test(text));
  if (type === "number") return mostly(cells, (text) => /^[-−+]?[.,]?\d/.test(text));
  return filled(cells).length > 0;
}
