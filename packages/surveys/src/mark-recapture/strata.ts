import type { RecordOf } from "@yearclass/domain";
import { at, groupBy, sum } from "@yearclass/stats";

type Row = RecordOf<"mark-recapture">["rows"][number];

/** Fish of one length class and sex, which are estimated apart from the others. */
export interface Stratum {
  stratum?: string;
  sex?: string;
  /** One row, or one for each day. */
  rows: Row[];
}

const TOTAL_WORD = /^(?:all|totals?|subtotal|combined|pooled|overall|sum|both|whole|entire)$/;
const NEUTRAL_WORD =
  /^(?:grand|sub|of|and|fish|adults|lake|estimate|strata|sexes|sizes?|lengths?|ages?|class(?:es)?|groups?)$/;

/** "All sizes" and "Grand total" are totals, but "All over 15 in" is a stratum. */
function isTotal(name = ""): boolean {
  const words = name.split(/[^\p{L}\p{N}]+/u).filter((word) => word && !NEUTRAL_WORD.test(word));
  return words.length > 0 && words.every((word) => TOTAL_WORD.test(word));
}

/** The strata that may be added up, and the totals that would count their fish a second time. */
export function strataOf(rows: readonly Row[]): { strata: Stratum[]; totals: Stratum[] } {
  const all = [...groupBy(rows, ({ stratum, sex }) => `${stratum}\n${sex}`).values()].map(
    (own): Stratum => ({ stratum: at(own, 0).stratum, sex: at(own, 0).sex, rows: own }),
  );
  // The finest come first, so a total is kept only for fish that no finer row has.
  const breadth = (one: Stratum): number =>
    2 * Number(isTotal(one.stratum) || isUnnamedTotal(one, all)) + Number(isTotal(one.sex));
  const strata: Stratum[] = [];
  for (const one of all.toSorted((left, right) => breadth(left) - breadth(right))) {
    if (breadth(one) === 0 || !strata.some((finer) => overlap(one, finer))) strata.push(one);
  }
  return { strata, totals: all.filter((one) => !strata.includes(one)) };
}

/** A row with no name is a total if it has just as many fish as all the others together. */
function isUnnamedTotal(one: Stratum, all: readonly Stratum[]): boolean {
  const examined = (strata: readonly Stratum[]): number =>
    sum(strata.flatMap(({ rows }) => rows.map((row) => row.examined)));
  return nameOf(one) === "" && all.length > 2 && 2 * examined([one]) === examined(all);
}

function overlap(total: Stratum, other: Stratum): boolean {
  return (["stratum", "sex"] as const).every(
    (by) =>
      total[by] === other[by] ||
      [total[by], other[by]].some((name) => name === undefined || isTotal(name)),
  );
}

export function nameOf({ stratum, sex }: Stratum): string {
  return [stratum, sex].filter(Boolean).join(", ");
}
