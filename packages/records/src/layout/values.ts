import {
  type Column,
  codeKey,
  convert,
  designOf,
  type FieldValue,
  findUnit,
  identifierKey,
  knownSpecies,
  metricUnitFor,
  type PhysicalUnit,
  type SpeciesLabel,
  speciesLabel,
} from "@yearclass/domain";
import { isTotalLabel, parseTimeOfDay, spreadsheetError, Unreadable } from "@yearclass/tables";

/** A cell that takes its row, or its row's fish, out of the import without being a fault. */
export class Skip {
  readonly reason: "blank" | "total" | "no-fish";

  constructor(reason: Skip["reason"]) {
    this.reason = reason;
  }
}

export type Outcome = FieldValue | null | Unreadable | Skip;

export interface ValueContext {
  nameSpecies(text: string): string;
  nameWaterbody(text: string): string;
  noFish: Set<string>;
  /** The last date that is not in the future anywhere on Earth. */
  latestDate: string;
}

const TOTAL = new Skip("total");
const NO_FISH = new Skip("no-fish");
const NO_VALUE = new Skip("blank");
const BLANK = new Unreadable(
  'This is blank, and a value is needed. Fill it in or, if blanks mean "as above", list the column under fillDown in a profile.',
);
const DURATION = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/;
/** As measuring boards are read: 12 3/4. */
const MIXED_FRACTION = /^(\d{1,3}) (1?\d)\/(2|4|8|10|16)$/;
const BARE_DATE = /^\w+[-/. ]\w+[-/., ]+\d+$|^\d{5}$/;
const LONGEST_IDENTIFIER = 200;

export const NO_FISH_WORDS = [
  "none",
  "no fish",
  "nofish",
  "no catch",
  "no fish caught",
  "no fish captured",
  "no fish in sample",
  "no fish collected",
  "zero catch",
  "empty",
  "empty net",
  "nothing",
];
const YES = new Set("yes y true t 1 1.0 complete completed c done valid ok good".split(" "));
const NO = new Set(
  "no n false f 0 0.0 incomplete i inc ongoing invalid void bad compromised".split(" "),
).add("not valid");
const UNKNOWN = /^(?:u|unk|unknown|undetermined|\?)$/;
const EVERY_SPECIES =
  /^(?:all|any|general|(?:fish )?community|multi)(?:[ -]?(?:species|spp\.?|fish))?$/i;
const SEXES = new Map(Object.entries({ f: "female", m: "male", u: "unknown", unk: "unknown" }));

export function blankValue({ blank, required }: Column): Outcome {
  if (blank === "skips-row") return NO_VALUE;
  return required && !blank ? BLANK : null;
}

/** The value of a cell in any column that is not of numbers or dates. */
export function textValue(
  text: string,
  column: Column,
  context: ValueContext,
  isConstant = false,
): Outcome {
  const error = spreadsheetError(text);
  if (error) return error;
  const isName = column.level !== "record" || column.type === "identifier";
  if (isName && text.length > LONGEST_IDENTIFIER) {
    return new Unreadable(`This is longer than ${LONGEST_IDENTIFIER} characters. Shorten it.`);
  }
  // "Sum" alone is not enough: it may be the code of Summit Lake, or of the summer.
  const mayBeLabel = isName && !isConstant && !["index", "variable"].includes(column.name);
  if (mayBeLabel && !column.keepsTotals && /total/i.test(text) && isTotalLabel(text)) return TOTAL;

  const key = text.toLowerCase();
  switch (column.type) {
    case "species":
      if (column.level === "row" && context.noFish.has(codeKey(text))) return NO_FISH;
      return context.nameSpecies(
        labelOf(text, context)?.species ?? text.replace(/(?<!\bspp?)\.$/i, ""),
      );
    case "species-list":
      return speciesList(text, context);
    case "design":
      return designOf(text) ?? null;
    case "time":
      return clockTime(key);
    case "choice":
      return UNKNOWN.test(key) ? null : choiceValue(key, column);
    case "sex":
      return SEXES.get(key) ?? key;
    case "yes-no":
      if (YES.has(key) || NO.has(key)) return YES.has(key);
      return new Unreadable("This is not yes or no. Correct it, or list the code in a profile.");
    default:
      if (column.name === "waterbody") return context.nameWaterbody(text);
      return column.type === "identifier" ? key : text;
  }
}

/** The stage or sex beside a species' name. A name that the agency's codes spell out is left to them. */
export function labelOf(text: string, { nameSpecies }: ValueContext): SpeciesLabel | undefined {
  const label = speciesLabel(text);
  return label && nameSpecies(text) === identifierKey(text) ? label : undefined;
}

/** "Bass, Largemouth" is one name, and "walleye, sauger" is two. */
function speciesList(text: string, { nameSpecies }: ValueContext): string | null {
  if (EVERY_SPECIES.test(text)) return null;
  const names = text.split(/ ?; ?/).flatMap((part) => {
    const parts = part.split(/ ?[,/&+] ?| and /i);
    const isList = !knownSpecies(part) && parts.some((one) => knownSpecies(nameSpecies(one)));
    return isList ? parts : part;
  });
  return [...new Set(names.filter(Boolean).map(nameSpecies))].sort().join(";");
}

/** A word such as "dusk" tells samples apart as well as a time does, so it is kept. */
function clockTime(text: string): string | null {
  const hours = parseTimeOfDay(text.replace(/^\d{5}(?=\.\d+$)/, "0"));
  if (hours instanceof Unreadable) return BARE_DATE.test(text) ? null : text;
  const minutes = Math.floor(hours * 60 + 1e-3);
  return [Math.floor(minutes / 60), minutes % 60]
    .map((part) => String(part).padStart(2, "0"))
    .join(":");
}

function choiceValue(key: string, { choices = {} }: Column): Outcome {
  const names = Object.keys(choices);
  return (
    names.find((name) => name === key || choices[name]?.split(", ").includes(key)) ??
    new Unreadable(`This is not ${names.join(" or ")}. Correct it, or list the code in a profile.`)
  );
}

/** A number in the column's stored unit. A unit typed beside it comes before the header's. */
export function numberValue(
  text: string,
  column: Column,
  unit: PhysicalUnit | undefined,
  parse: (text: string) => number | Unreadable,
): Outcome {
  if (column.name === "age" && /^(?:yoy|\d\d?\+)$/i.test(text))
    return Number.parseInt(text, 10) || 0;
  const [, pass] = (column.name === "pass" && /^(?:p|pass ?)(\d+)$/i.exec(text)) || [];
  if (pass) return possibleValue(Number(pass), column);
  const stored = findUnit(column.unit ?? "") ?? (unit && metricUnitFor(unit));
  const [, hours, minutes, seconds] = DURATION.exec(text) ?? [];
  // 15:30 is hours and minutes only in a column of hours; elsewhere it may be minutes and seconds.
  if (hours && stored?.dimension === "time" && (seconds || unit?.symbol === "h")) {
    const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds ?? 0);
    return possibleValue(Number((total / stored.size).toPrecision(12)), column);
  }
  const [, degrees, point = ""] = /^(\d.*?) ?°? ?([NSEW])?$/.exec(text) ?? [];
  if (degrees && { latitude: "NS", longitude: "EW" }[column.name]?.includes(point)) {
    const value = parse(degrees);
    return value instanceof Unreadable
      ? value
      : possibleValue(/[SW]/.test(point) ? -value : value, column);
  }
  const [, digits = "", suffix = ""] =
    /^(.*\d) ?(°?[a-z][a-z -]*[23²³]?|["″])\.?$/i.exec(text) ?? [];
  const typed = findUnit(suffix.replace(/["″]/, "in"));
  const hasUnit = typed !== undefined && typed.dimension === stored?.dimension;

  const bare = hasUnit ? digits : text;
  const [, whole, above, below] = MIXED_FRACTION.exec(bare) ?? [];
  const value = whole ? Number(whole) + Number(above) / Number(below) : parse(bare);
  if (value instanceof Unreadable)
    return isTotalLabel(text) && column.level === "key" ? TOTAL : value;
  const from = hasUnit ? typed : unit;
  return possibleValue(from && stored ? convert(value, from, stored) : value, column);
}

export function possibleValue(value: number, { type, possible = {}, unit }: Column): Outcome {
  const { above, min, max } = possible;
  const refuse = (rule: string) => {
    const isCode = /^-?9+$/.test(String(value));
    const remedy = isCode
      ? 'If it means "not recorded", list it under missing in a profile'
      : "Correct it";
    return new Unreadable(`This must be ${rule}. ${remedy}.`);
  };
  if (above !== undefined && value <= above) return refuse(`more than ${above}`);
  if (min !== undefined && value < min) return refuse(`${min} or more`);
  if (max !== undefined && value > max) return refuse(`at most ${max}${unit ? ` ${unit}` : ""}`);
  return type === "whole" && !Number.isInteger(value) ? refuse("a whole number") : value;
}

export function dateValue(date: string | Unreadable, text: string, context: ValueContext): Outcome {
  if (date instanceof Unreadable) return isTotalLabel(text) ? TOTAL : date;
  if (date > context.latestDate)
    return new Unreadable(`${date} is in the future. Correct the date.`);
  return date < "1800" ? new Unreadable(`${date} is too long ago. Correct the year.`) : date;
}

/** One mistyped year would move the coming year class of every waterbody in an assessment. */
export function notInFuture(
  value: Outcome,
  { name }: Column,
  { latestDate }: ValueContext,
): Outcome {
  if (name !== "year" || typeof value !== "number" || value <= Number(latestDate.slice(0, 4)))
    return value;
  return new Unreadable(`${value} is in the future. Correct the year.`);
}
