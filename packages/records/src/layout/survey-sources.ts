import { identifierKey } from "@yearclass/domain";
import type { Source } from "../profiles/profile.ts";
import { keysOf, placeAmong } from "./headers.ts";

const DAY_OR_NIGHT = keysOf("day night, night day, day or night, diel, diel period, dn");
const NOT_VALID = keysOf("invalid, not valid, compromised, exclude, excluded, void, voided");
const OPPOSITES = Object.fromEntries([
  ..."y yes true t 1 x".split(" ").map((code) => [code, "no"]),
  ..."n no false f 0".split(" ").map((code) => [code, "yes"]),
]);

/**
 * A survey's columns that a file gives in a roundabout way, or under a header that says little.
 * `left` are the headers not yet used.
 */
export function surveySources(
  { gear, time, date, valid }: Partial<Record<string, Source>>,
  left: string[],
  valuesOf: (header: string) => string[],
): Record<string, Source> {
  const among = (keys: string[]) => left.find((header) => placeAmong(header, keys) >= 0);
  const holding = (headers: string[], words: RegExp, telling = words) =>
    headers.find((header) => {
      const values = valuesOf(header).map(identifierKey).filter(Boolean);
      return (
        values.some((value) => telling.test(value)) && values.every((value) => words.test(value))
      );
    });
  const sources: Record<string, Source> = {};

  const diel =
    among(DAY_OR_NIGHT) ?? holding([time?.from ?? [], left].flat(), /^(?:day|night)(?: ?time)?$/);
  if (diel) {
    const codes = { d: "day", n: "night", daytime: "day", nighttime: "night" };
    sources.gear = { from: [gear?.from ?? [], diel].flat(), codes };
  }

  const notValid = among(NOT_VALID);
  const status = holding(
    left,
    /^(?:ok|good|valid|invalid|not valid|void|compromised)$/,
    /valid|compromised/,
  );
  if (!valid && notValid) sources.valid = { from: notValid, codes: OPPOSITES };
  else if (!valid && status) sources.valid = { from: status };

  const hasClock = (cell: string) => /[ T](?!0?0:00|12:00(?::00)? ?AM)\d\d?:\d\d/i.test(cell);
  if (!time && typeof date?.from === "string" && valuesOf(date.from).some(hasClock))
    sources.time = { from: date.from };
  return sources;
}
