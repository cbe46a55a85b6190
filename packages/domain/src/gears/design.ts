import { GEAR_NAMES, GEARS, type GearName } from "./gears.ts";

const PLAIN_NAMES = new Set(GEAR_NAMES.flatMap((gear) => GEARS[gear].plainNames));

/** "Mini-Fyke Nets" and "mini fyke" are the same words. */
function wordsOf(text: string): string {
  return text
    .toLowerCase()
    .replace(/[\s_-]+/g, " ")
    .replace(/(?<=\p{L}) ?net(?:s|ting)?\b/gu, "")
    .trim();
}

/** The gear that a file's gear column names, if it names one. */
export function gearNamed(text: string): GearName | undefined {
  const words = wordsOf(text);
  return GEAR_NAMES.findLast((gear) => GEARS[gear].named.test(words));
}

/** What a gear's name says beyond the plain gear: "night" for "Electrofishing/Night". */
export function designOf(text: string): string | undefined {
  const parts = text.split("/").map(wordsOf);
  return parts.filter((part) => part && !PLAIN_NAMES.has(part)).join("/") || undefined;
}
