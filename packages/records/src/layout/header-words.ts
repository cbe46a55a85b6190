import { type Column, findUnit, KINDS, type PhysicalUnit, SAMPLE_PARTS } from "@yearclass/domain";
import { memoize } from "./memoize.ts";

/** Each word, with its abbreviations and the words that mean the same in a header. */
const SAME_WORDS = {
  number: "num nbr no nr numb numbers",
  id: "identifier key ident",
  code: "cd abbr abbrev abbreviation",
  name: "nm",
  count: "cnt ct counts counted",
  total: "tot ttl",
  date: "dt",
  year: "yr yrs years",
  time: "tm",
  species: "sp spp spec spc",
  common: "com comm",
  scientific: "sci latin",
  sample: "samp smpl samples sampled sampling",
  survey: "surv srvy svy",
  station: "stn sta",
  waterbody: "wb wtbdy",
  length: "len lgth lngth lgt lng ln",
  weight: "wt wgt wght",
  distance: "dist",
  duration: "dur",
  effort: "eff",
  caught: "captured collected capture collection",
  individual: "individuals ind indiv specimen specimens",
  shocked: "shock shocking electrofishing electrofished efishing efish ef",
  fished: "fishing",
  start: "begin began beginning started",
  set: "deployed deploy deployment",
  lift: "lifted pull pulled retrieved retrieve retrieval hauled recovered",
  measured: "meas",
};
const MEANINGS = new Map(
  Object.entries(SAME_WORDS).flatMap(([word, others]) =>
    [word, ...others.split(" ")].map((other) => [other, word]),
  ),
);

/** Words that may stand beside a column's name without changing what it holds. */
const NEUTRAL = {
  any: "survey field recorded actual observed raw",
  name: "id code name common official fish sample assigned",
  date: "sample caught event visit activity time local utc gmt net fished",
  count: "fish individual total caught catch",
  age: "fish final year assigned estimated",
  size: "fish individual measured total body class group bin range interval category value",
  effort:
    "total number sample fished shocked effort time duration run transect station net set gear on pedal power boat elapsed soak covered surveyed",
};

const PHRASES = new Map<string, (readonly string[])[]>();
let vocabulary: Set<string> | undefined;

/** `totalNumberCaughtFish`, `TOT_NO_CAPTURED_FISH` and the like, as the same plain words. */
export const wordsOf = memoize((header): readonly string[] => {
  const words = tokensOf(header)
    .flatMap((token) => divided(token) ?? token)
    .map((word) => MEANINGS.get(word) ?? word)
    .filter((word, at, all) => !isFiller(word, all[at + 1]));
  // "Fish number" is an identifier, where "number of fish" and "total number" are counts.
  if (words.at(-1) === "number" && words.length > 1 && !/^(?:total|ca)/.test(words.at(-2) ?? "")) {
    words[words.length - 1] = "id";
  }
  return words;
});

function tokensOf(text: string): string[] {
  const spaced = text
    .normalize("NFKC")
    .replaceAll("#", " number ")
    .replaceAll("%", " percent ")
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, " ");
  return spaced.toLowerCase().match(/\p{L}+\d*|\d+/gu) ?? [];
}

function isFiller(word: string, next = ""): boolean {
  return word === "of" || word === "the" || (word === "in" && findUnit(next) !== undefined);
}

/** `sampdate` as words that are known, since old databases leave no room between them. */
function divided(token: string): string[] | undefined {
  vocabulary ??= new Set([
    ...MEANINGS.keys(),
    ...Object.values(KINDS).flatMap(({ columns }) =>
      columns.flatMap((column) => tokensOf(namesOf(column))),
    ),
    ...tokensOf(SAMPLE_PARTS),
  ]);
  if (vocabulary.has(token) || findUnit(token) || token.length > 30) return undefined;
  for (let at = 2; at <= token.length - 2; at++) {
    const [first, second] = [token.slice(0, at), token.slice(at)];
    if (vocabulary.has(first) && (vocabulary.has(second) || findUnit(second)))
      return [first, second];
  }
  // Among three or more, words of two letters would be found by chance.
  for (let at = token.length - 4; at >= 3; at--) {
    const rest = vocabulary.has(token.slice(0, at)) && divided(token.slice(at));
    if (rest) return [token.slice(0, at), ...rest];
  }
  return undefined;
}

function namesOf({ name, synonyms, stems }: Column): string {
  return [name, synonyms, stems].filter(Boolean).join(", ");
}

function neutralWords({ name, type, unit, level }: Column): string[] {
  const isNumber = type === "number" || type === "whole";
  const ofMeasure = level === "row" ? NEUTRAL.size : NEUTRAL.effort;
  const ofWhole = name === "age" ? NEUTRAL.age : level === "row" ? NEUTRAL.count : "sample";
  const ofNumber = unit ? ofMeasure : ofWhole;
  const own = type === "date" ? NEUTRAL.date : isNumber ? ofNumber : NEUTRAL.name;
  return `${NEUTRAL.any} ${own}`.split(" ");
}

export interface WordMatch {
  /** Lower is better: the fewest spare words, and then the column's first name. */
  rank: number;
  /** Absent for a column that needs a unit, where the header names none. */
  unit?: PhysicalUnit;
}

/** Whether a header has all the words of one of the column's names, and no telling word more. */
export function matchWords(header: string, column: Column): WordMatch | undefined {
  const names = namesOf(column);
  const phrases = PHRASES.get(names) ?? names.split(", ").map((name) => wordsOf(name));
  PHRASES.set(names, phrases);

  // A time zone's offset is no part of a date's name.
  const words = wordsOf(header).filter((word) => column.type !== "date" || !/^\d+$/.test(word));
  const { dimension } = findUnit(column.unit ?? "") ?? {};
  const unitWord = words.findLast((word) => dimension && findUnit(word)?.dimension === dimension);
  const neutral = [...neutralWords(column), unitWord];
  const ranks = phrases.flatMap((phrase, place) => {
    if (phrase.length === 0 || !phrase.every((word) => words.includes(word))) return [];
    const spare = words.filter((word) => !phrase.includes(word));
    if (!spare.every((word) => neutral.includes(word))) return [];
    return spare.filter((word) => word !== unitWord).length + place / phrases.length;
  });
  if (ranks.length === 0) return undefined;
  return { rank: Math.min(...ranks), unit: findUnit(unitWord ?? "") };
}
