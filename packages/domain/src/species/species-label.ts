import { knownSpecies } from "./species.ts";

/** What is written beside a species' name, as in "Walleye (YOY)". */
export interface SpeciesLabel {
  species: string;
  /** In lower case, such as "adult female". */
  label: string;
  sex?: "female" | "male";
  age?: number;
}

const WORDS =
  "yoy|young[ -]of(?:[ -]the)?[ -]year|age[ -]?\\d\\d?\\+?|fry|fingerlings?|yearlings?|larvae?|larval|juveniles?|juv|sub-?adults?|adults?|immature|mature|smolts?|parr|females?|males?";
const LABEL = `(?:${WORDS})(?:[ ,/]+(?:${WORDS}))?`;
const AFTER = new RegExp(`^(?<species>.+?)[ ,:_/([-]+(?<label>${LABEL}|[fm])\\.?[)\\]]?$`, "i");
const BEFORE = new RegExp(`^(?<label>${LABEL}) (?<species>.+)$`, "i");
const LONGEST_NAME = 100;

/** Takes a stage or a sex off a species' name, if it has one. */
export function speciesLabel(text: string): SpeciesLabel | undefined {
  if (text.length > LONGEST_NAME) return undefined;
  const { species, label: written } = (AFTER.exec(text) ?? BEFORE.exec(text))?.groups ?? {};
  // A lone letter may be part of a name that is not known, such as "Hybrid F".
  if (!species || !written || (written.length === 1 && !knownSpecies(species))) return undefined;
  const label = written.toLowerCase();
  const sex = /\bf(?:emales?)?\b/.test(label) ? "female" : /\bm(?:ales?)?\b/.test(label) && "male";
  // "Age 1+" may mean one year, or one and older.
  const age = /yoy|young|age.?0/.test(label) ? "0" : /age.?(\d+)(?![\d+])/.exec(label)?.[1];
  return { species, label, ...(sex && { sex }), ...(age && { age: Number(age) }) };
}
