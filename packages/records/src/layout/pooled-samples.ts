import { findUnit } from "@yearclass/domain";
import { quoted } from "@yearclass/tables";
import { wordsOf } from "./header-words.ts";
import type { Search } from "./search.ts";

const NETS = /^(?:(?:number|n|total) (?:nets|traps)|(?:nets|traps)(?: set| fished| lift| used)?)$/;
/** Headers such as "Net nights" and "Total hours" have counted the nets already. */
const SAYS_TOTAL = /\b(?:net|nets|trap|effort|total|nn)\b/;
/** A few nets may well fish as many nights, but not this many. */
const MANY_NETS = 4;
const LONGEST_SET_NIGHTS = 7;
const SECONDS_A_NIGHT = 86_400;

/** Six nets that fished one night are six net-nights. */
export function multiplyByNets({ kind, found, left, isOpen, claim, valuesOf }: Search): void {
  if (kind.efforts?.[0]?.per !== "net-night") return;
  const unclaimed = left().find((header) => NETS.test(wordsOf(header).join(" ")));
  if (unclaimed && isOpen("pooled_samples")) claim("pooled_samples", { from: unclaimed });
  const nets = found.columns.pooled_samples?.from;
  // Under the product's own name, the effort is the total by definition.
  if (typeof nets !== "string" || wordsOf(nets).includes("pooled")) return;

  for (const name of kind.oneOf ?? []) {
    const source = found.columns[name];
    const { from, unit = "", between } = source ?? {};
    if (source && between) source.times = [nets];
    if (!source || typeof from !== "string" || SAYS_TOTAL.test(wordsOf(from).join(" "))) continue;

    const size = (findUnit(unit)?.size ?? SECONDS_A_NIGHT) / SECONDS_A_NIGHT;
    const counts = valuesOf(nets).map(Number);
    const rows = valuesOf(from)
      .map((cell, at) => ({ nights: Number(cell) * size, count: counts[at] ?? 0 }))
      .filter(({ nights, count }) => nights > 0 && count > 1);
    const shortestSet = size < 1 ? 0.5 : 1;
    const isTotal =
      rows.every(({ nights, count }) => nights / count >= shortestSet) &&
      rows.some(({ nights, count }) => count >= MANY_NETS || nights > LONGEST_SET_NIGHTS);
    if (!isTotal) source.times = [nets];
    found.notes.push(
      isTotal
        ? `${quoted(from)} was read as the total for all of a row's nets. If it is each net's, multiply it by ${quoted(nets)}, with times in a profile.`
        : `${quoted(from)} was read as each net's, and multiplied by ${quoted(nets)}. If it is their total, head it ${quoted(`Total ${from}`)}.`,
    );
  }
}

/** A file with counts and no sample column gives each survey's total catch and effort. */
export function takeAsTotals({ kind, found, isOpen, valuesOf }: Search): void {
  if (!kind.efforts || !isOpen("sample") || found.constants.sample) return;
  const { count, survey } = found.columns;
  if (!count && found.spread.length === 0) return;

  // Totals name a species once. Rows that differ only in their catch are of nets that go unnamed.
  const telling = Object.entries(found.columns)
    .filter(([name]) => name !== "count" && !kind.oneOf?.includes(name))
    .flatMap(([, { from = [] }]) => [from].flat().map(valuesOf));
  const rows = telling[0]?.map((_, at) => telling.map((cells) => cells[at]).join("\0")) ?? [];
  if (new Set(rows).size < rows.length) return;

  found.isTotals = true;
  if (survey) found.columns.sample = survey;
  else found.constants.sample = "1";
}
