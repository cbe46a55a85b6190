import { type StockingStage, speciesFacts } from "@yearclass/domain";

export interface Load {
  species: string;
  /** The stage and the size as they were written, in lower case. */
  stage?: string;
  size?: string;
  lengthMm?: number;
  /** From 1, where the day is known. */
  month?: number;
}

/** The first that fits is taken, so "spring yearlings" and "advanced fry" are found too. */
const STAGE_WORDS: readonly (readonly [RegExp, StockingStage])[] = [
  [/\b(?:eggs?|eyed)\b/, "egg"],
  [/\b(?:fry|larva[el]?|alevins?|swim-?ups?)\b/, "fry"],
  [/\b(?:fingerlings?|fing|fgl|fng|[slf]gl|yoy|young of (?:the )?year|age[- ]?0)\b/, "fingerling"],
  [/\b(?:sub-? ?yearlings?|extended growth)\b/, "fingerling"],
  [/\b(?:yearlings?|yrl|ylg|yrlg|age[- ]?1)\b/, "yearling"],
  [/(?<!sub-? ?)\b(?:adults?|adl|adt|brood\w*|mature|spawn\w*|age[- ]?[2-9])\b/, "adult"],
];

/** Words that say less than a length does. */
const LOOSE_WORDS: readonly (readonly [RegExp, StockingStage])[] = [
  [/\b(?:sub-? ?adults?|grow-? ?outs?|smolts?)\b/, "yearling"],
  [/\b(?:catchables?|legals?|trophy)\b/, "adult"],
];

const LONGEST_FRY_MM = 25;

/**
 * Rules of thumb. A hatchery grows a fish to about a quarter of its species' greatest length in
 * its first year, and to a third in its second.
 */
const FINGERLING_SHARE = 1 / 4;
const YEARLING_SHARE = 1 / 3;
const USUAL_LONGEST_MM = 800;

/** From January to June, a fish of this length is too large to have hatched in the same year. */
const OVERWINTERED_MM = [50, 50, 50, 100, 100, 150];

/** The hatchery's own word comes first, and then the length. */
export function stageOf(load: Load): StockingStage {
  const texts = [load.stage?.replace(/^(\d)\+?$/, "age $1"), load.size];
  const named = (words: typeof STAGE_WORDS): StockingStage | undefined =>
    texts.map((text = "") => words.find(([pattern]) => pattern.test(text))?.[1]).find(Boolean);
  return named(STAGE_WORDS) ?? stageByLength(load) ?? named(LOOSE_WORDS) ?? "unknown";
}

function stageByLength({ species, lengthMm, month = 0 }: Load): StockingStage | undefined {
  if (lengthMm === undefined) return undefined;
  const longestMm = speciesFacts(species)?.longestMm ?? USUAL_LONGEST_MM;
  if (lengthMm < LONGEST_FRY_MM) return "fry";
  if (lengthMm > YEARLING_SHARE * longestMm) return "adult";
  const isOverwintered = lengthMm >= (OVERWINTERED_MM[month - 1] ?? Infinity);
  return isOverwintered || lengthMm > FINGERLING_SHARE * longestMm ? "yearling" : "fingerling";
}
