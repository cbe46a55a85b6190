import type { Source } from "../profiles/profile.ts";
import { keysOf, placeAmong } from "./headers.ts";

const DAY_OR_NIGHT = keysOf("day night, night day, day or night, diel, diel period, dn");
const NOT_VALID = keysOf("invalid, not valid, compromised, exclude, excluded, void, voided");
const OPPOSITES = Object.fromEntries([
  ..."y yes true t 1 x".split(" ").map((code) => [code, "no"]),
  ..."n no false f 0".split(" ").map((code) => [code, "yes"]),
]);

/** A survey's columns that a file gives in a roundabout way. `left` are the headers not yet used. */
export function surveySources(
  { gear, time, date, valid }: Partial<Record<string, Source>>,
  left: string[],
  valuesOf: (header: string) => string[],
): Record<string, Source> {
  const among = (keys: string[]) => left.find((header) => placeAmong(header, keys) >= 0);
  const sources: Record<string, Source> = {};

  const diel = among(DAY_OR_NIGHT);
  if (diel)
    sources.gear = { from: [gear?.from ?? [], diel].flat(), codes: { d: "day", n: "night" } };

  const notValid = among(NOT_VALID);
  if (notValid && !valid) sources.valid = { from: notValid, codes: OPPOSITES };

  const hasClock = (cell: string) => /[ T](?!0?0:00|12:00(?::00)? ?AM)\d\d?:\d\d/i.test(cell);
  if (!time && typeof date?.from === "string" && valuesOf(date.from).some(hasClock))
    sources.time = { from: date.from };
  return sources;
}
