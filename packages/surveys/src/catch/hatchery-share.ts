import type { WaterbodyRecords } from "@yearclass/domain";
import { groupBy, notEstimable, readable, sum, variance } from "@yearclass/stats";
import { type Finding, standardError } from "../index-value.ts";
import { agedSamples } from "./aged-samples.ts";
import type { Haul } from "./hauls.ts";
import type { SeasonKeys } from "./season-keys.ts";

export const HATCHERY_SHARE = "hatchery_share";

const KEY_CLASS_MM = 10;

/** Some of a sample's fish of one year class. `origin` is undefined where nobody looked for a mark. */
interface Examined {
  source: string;
  species: string;
  yearClass: number;
  origin: string | undefined;
  count: number;
}

/** The share of each year class that came from a hatchery (Maceina and Pereira 2007, 4.2.3). */
export function hatcheryShares(
  records: WaterbodyRecords,
  hauls: readonly Haul[],
  keys: SeasonKeys,
): Finding[] {
  const hasOrigin = (rows: { origin?: string }[]) => rows.some(({ origin }) => origin);
  const marked = hauls.filter(({ fish }) => [...fish.values()].some(hasOrigin));
  const apart = new Set(
    (records.ages ?? []).filter(({ rows }) => hasOrigin(rows)).map(({ id }) => id),
  );
  const aged = apart.size > 0 ? agedSamples(records).filter(({ id }) => apart.has(id)) : [];

  const fish: Examined[] = [
    ...marked.flatMap((haul) => examinedIn(haul, keys)),
    ...aged.flatMap(({ id, species, year, rows }) =>
      rows
        .filter(({ plusGroup }) => !plusGroup)
        .map(({ age, origin, count }) => ({
          source: id,
          species,
          yearClass: year - age,
          origin,
          count,
        })),
    ),
  ];
  return [...groupBy(fish, ({ species }) => species)].flatMap(([species, all]) => {
    // Where only hatchery fish are ever named, a blank may mean wild as well as not examined.
    const isDoubtful =
      !all.some(({ origin }) => origin === "wild") && all.some(({ origin }) => !origin);
    const examined = all.filter(({ origin, count }) => origin && count > 0);
    return [...groupBy(examined, ({ yearClass }) => yearClass)].map(([year, own]) => ({
      year,
      species,
      sources: [...new Set(own.map(({ source }) => source))],
      result: isDoubtful ? NO_WILD_FISH : shareOf(own),
    }));
  });
}

const NO_WILD_FISH = notEstimable(
  "no_wild_fish",
  "Only hatchery fish have an origin. Write wild for those that were examined and had no mark.",
);

function examinedIn(haul: Haul, keys: SeasonKeys): Examined[] {
  return [...haul.fish].flatMap(([species, fish]) => {
    const key = keys(haul, [species], KEY_CLASS_MM);
    return fish.flatMap(({ age, lengthMm, origin, count }) => {
      const keyed = lengthMm === undefined ? undefined : key?.classFor(lengthMm)?.shares;
      const ages = age === undefined ? [...(keyed ?? [])] : [[age, 1] as const];
      return ages
        .filter(([one]) => one !== key?.plusAge)
        .map(([one, share]) => ({
          source: haul.ids[0] ?? "",
          species,
          yearClass: haul.year - one,
          origin,
          count: count * share,
        }));
    });
  });
}

/** Stocked fish stay together, so the error is that among samples where it passes the binomial one. */
function shareOf(fish: Examined[]): Finding["result"] {
  const total = (some: Examined[]) => sum(some.map(({ count }) => count));
  const stocked = (some: Examined[]) => total(some.filter(({ origin }) => origin === "hatchery"));
  const n = total(fish);
  const value = stocked(fish) / n;
  const errors = [...groupBy(fish, ({ source }) => source).values()].map(
    (own) => (stocked(own) - value * total(own)) / n,
  );
  const amongSamples = errors.length > 1 ? errors.length * variance(errors) : 0;
  const se = n > 1 ? standardError(Math.max(amongSamples, (value * (1 - value)) / (n - 1))) : null;
  const notes = [
    `${readable(stocked(fish))} of ${readable(n)} fish of this year class were from a hatchery.`,
  ];
  return { estimable: true, value, se, n: Math.round(n), unit: "share of the year class", notes };
}
