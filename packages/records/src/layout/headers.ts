import {
  type Column,
  findUnit,
  headerKey,
  type PhysicalUnit,
  type RecordKind,
  SAMPLE_PARTS,
} from "@yearclass/domain";
import { quoted, snakeCase, withoutNote } from "@yearclass/tables";
import type { Question } from "../questions/question.ts";
import { matchWords } from "./header-words.ts";

/** A file's layout and the kind, or the profile, do not fit together. */
export class LayoutError extends Error {
  readonly column: string;
  readonly questions: Question[] | undefined;

  constructor(column: string, message: string, questions?: Question[]) {
    super(message);
    this.column = column;
    this.questions = questions;
  }
}

interface HeaderMatch {
  /** Lower is better; 0 is the column's own name. */
  rank: number;
  unit?: PhysicalUnit;
  isUnitAssumed?: boolean;
}

const keyLists = new Map<string, string[]>();

export function keysOf(list = ""): string[] {
  const keys = keyLists.get(list) ?? list.split(", ").filter(Boolean).map(headerKey);
  keyLists.set(list, keys);
  return keys;
}

export const DATE_PARTS = ["year, yr, yyyy", "month, mo, mon, mth", "day, dd, day of month"];

const PLAIN_NOTES = keysOf(
  "n, no, number, count, fish, total, year, years, yrs, yyyy, dd, deg, degrees, decimal degrees",
);
const DBASE_NAME_LENGTH = 10;
const AFTER_SYNONYMS = 100;
const UNIT_ASSUMED = 1000;

const ABBREVIATIONS = new Map(
  Object.entries({
    dt: "date",
    cd: "code",
    cnt: "count",
    nm: "name",
    num: "number",
    nbr: "number",
    no: "number",
    spp: "species",
    sp: "species",
    samp: "sample",
    stn: "station",
    sta: "station",
  }),
);

/** A header's place in a list of names, as it is written or with `SURVEY_DT` spelled out; or -1. */
export function placeAmong(header: string, keys: string[]): number {
  const marked = header.replace(/^#|#$/, " number ");
  const spelled = snakeCase(marked)
    .split("_")
    .map((word) => ABBREVIATIONS.get(word) ?? word);
  const places = [headerKey(marked), spelled.join("")].map((key) => keys.indexOf(key));
  return places.find((place) => place >= 0) ?? -1;
}

/** Whether a header is part of a date or of a sample's identity. */
export function isKeyPart(header: string): boolean {
  return [SAMPLE_PARTS, ...DATE_PARTS].some((list) => placeAmong(header, keysOf(list)) >= 0);
}

/** How well a header names a column, if it does. */
export function matchHeader(header: string, column: Column): HeaderMatch | undefined {
  const key = headerKey(header.replace(/^#|#$/, "number"));
  const stored = findUnit(column.unit ?? "");
  const fitting = (name: string) => {
    const unit = findUnit(name);
    return !stored || unit?.dimension === stored.dimension ? unit : undefined;
  };

  const place = placeAmong(header, [headerKey(column.name), ...keysOf(column.synonyms)]);
  // Only the name itself ranks first: "cnt" must not tie with "count".
  const rank = place === 0 && key !== headerKey(column.name) ? 0.25 : place;
  if (rank >= 0) {
    const named = fitting(key) ?? fitting(key.replace(/(?:shocked|fished)$/, ""));
    return { rank, unit: stored && (named ?? stored) };
  }

  // dBase keeps ten characters of a name, which will do if they show its unit.
  const showsUnit = !stored || column.name.lastIndexOf("_") < DBASE_NAME_LENGTH - 1;
  const cut = column.name.slice(0, DBASE_NAME_LENGTH);
  if (showsUnit && /_./.test(cut) && header.toLowerCase() === cut)
    return { rank: AFTER_SYNONYMS, unit: stored };

  for (const [order, stem] of keysOf(column.stems).entries()) {
    if (!key.startsWith(stem)) continue;
    const rest = key.slice(stem.length);
    if (rest === "" && column.assumesUnit) {
      const isInches = /"|″/.test(header) && fitting("in");
      if (isInches) return { rank: AFTER_SYNONYMS + order, unit: isInches };
      return { rank: UNIT_ASSUMED + order, unit: stored, isUnitAssumed: true };
    }
    // A row of units may repeat the one in the name, and "length in mm" is not inches.
    const unit = fitting(rest) ?? fitting(rest.replace(/^in/, ""));
    if (unit) return { rank: AFTER_SYNONYMS + 2 * order + Number(unit !== stored), unit };
  }
  // A note on the format, as in "Date (mm/dd/yyyy)" or "Complete (Y/N)".
  const bare = withoutNote(header);
  const noted = bare === header ? undefined : matchHeader(bare, column);
  // "Time (min)" is an effort, and not a time of day.
  if (column.type === "time" && findUnit(header.slice(bare.length))) return undefined;
  if (!noted || (column.type !== "number" && column.type !== "whole")) {
    return noted && { rank: noted.rank + 0.5 };
  }
  // Beside a number, any other note may change its meaning, as "per hour" or "0.1 in" would.
  const note = header.slice(bare.length);
  const isPlain = stored ? fitting(note) === noted.unit : PLAIN_NOTES.includes(headerKey(note));
  return isPlain ? { ...noted, rank: noted.rank + 0.5 } : undefined;
}

/** Whether a header means anything in a file of this kind. */
export function isKnownHeader(header: string, kind: RecordKind): boolean {
  const names = (column: Column) =>
    matchHeader(header, column) ?? (column.required && matchWords(header, column));
  return kind.columns.some(names) || isKeyPart(header);
}

/** The unit that a header ends with, as in `Depth (ft)` or `WaterTempF`, and the name before it. */
export function splitUnit(header: string): { name: string; unit?: PhysicalUnit } {
  const [, before, bracketed] = /^(.+?)\s*[([]([^()[\]]*)[)\]]$/.exec(header) ?? [];
  const words = snakeCase(before ?? header).split("_");
  // A scale of temperature may stand before a qualifier, as in WaterTempF.AM.
  const scale = words.findIndex(
    (word, at) => /^[cf]$/.test(word) && /^temp/.test(words[at - 1] ?? ""),
  );
  if (scale > 0 && !bracketed) {
    return { name: words.toSpliced(scale, 1).join("_"), unit: findUnit(words[scale] ?? "") };
  }
  // In "mg/L" and "ug_l" the last letter is not the unit.
  const isRatio = /^(?:[munμ]?g|per|[uμ]s)$/.test(words.at(-2) ?? "");
  const last = bracketed ?? (words.length > 1 && !isRatio ? words.pop() : "");
  const unit = findUnit(last ?? "");
  return unit ? { name: words.join("_"), unit } : { name: snakeCase(header) };
}

/** The position of the header that a profile names, or -1. */
export function findHeader(reference: string, headers: string[]): number {
  for (const name of headers.includes(reference) ? [reference] : reference.split("|")) {
    const wanted = headerKey(name);
    const fits = (header: string) => {
      const key = headerKey(header);
      if (name.startsWith("*")) return key.endsWith(wanted);
      return name.endsWith("*") ? key.startsWith(wanted) : key === wanted && header !== "";
    };
    const exact = headers.filter((header) => header === name);
    const found = exact.length > 0 ? exact : headers.filter(fits);
    if (found.length > 1) {
      throw new LayoutError(
        name,
        `${found.map(quoted).join(" and ")} both fit. Rename or remove one.`,
      );
    }
    if (found[0] !== undefined) return headers.indexOf(found[0]);
  }
  return -1;
}

export function requireHeader(reference: string, headers: string[]): number {
  const position = findHeader(reference, headers);
  if (position >= 0) return position;
  throw new LayoutError(
    reference,
    "The profile names this column, but the file does not have it. Check that the profile is the right one.",
  );
}
