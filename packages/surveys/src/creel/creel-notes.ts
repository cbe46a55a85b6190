import { at } from "@yearclass/stats";
import type { Interview } from "./creel-seasons.ts";
import type { Stratum } from "./creel-strata.ts";
import type { StratifiedSeason } from "./expand-catch.ts";
import { areNamedIn, FISHERY_PARTS, type MonthLayout } from "./fisheries.ts";

const REMEDIES: Record<Stratum["flags"][number], string> = {
  no_counts: "with no counts, which borrow the effort of the nearest like stratum",
  one_day: "counted on one day, which borrow the others' relative variance",
  no_interviews:
    "with no interviews, which borrow the rate of like anglers in the month, or else in the season",
};

/** What a reader should know before trusting the season's effort, or its catch as well. */
export function creelNotes(season: StratifiedSeason, about: "effort" | "catch"): string[] {
  const { layout, leftOut } = season;
  const notes =
    leftOut > 0 ? [`Counts and interviews outside the open season, left out: ${leftOut}.`] : [];
  if (!layout.estimable) return [...notes, "Rates pool all interviews, as effort is unknown."];

  for (const [flag, remedy] of Object.entries(REMEDIES)) {
    if (flag === "no_interviews" && about === "effort") continue;
    const flagged = layout.strata.filter(({ flags }) => flags.some((one) => one === flag)).length;
    if (flagged > 0) notes.push(`Strata ${remedy}: ${flagged} of ${layout.strata.length}.`);
  }
  notes.push(...uncountedNotes(layout.months));
  return about === "catch" ? [...notes, ...unmatchedNotes(season.trips, layout.strata)] : notes;
}

const PART_NAMES = { site: "site", anglerType: "angler type" };

/** A month that has only some of another's periods or sites may have been closed, or missed. */
function uncountedNotes(months: ReadonlyMap<string, MonthLayout>): string[] {
  const namesIn = ({ periods, fisheries }: MonthLayout): (string | undefined)[][] => [
    periods,
    ...FISHERY_PARTS.map((part) => fisheries.map((fishery) => fishery[part])),
  ];
  const all = [...months.values()].map(namesIn);
  return [...months].flatMap(([month, layout]) => {
    const lacking = namesIn(layout).flatMap((own, part) =>
      all
        .map((other) => at(other, part))
        .filter((other) => own.every((name) => other.includes(name)))
        .flatMap((other) => other.filter((name) => !own.includes(name))),
    );
    if (lacking.length === 0) return [];
    return `${month} has no counts of ${[...new Set(lacking)].join(", ")}, which other months have. No effort is estimated for them.`;
  });
}

/** Counts and interviews must name the same sites and angler types for each to have its own rate. */
function unmatchedNotes(trips: readonly Interview[], strata: readonly Stratum[]): string[] {
  return FISHERY_PARTS.flatMap((part) => {
    const name = PART_NAMES[part];
    const counted = new Set(strata.flatMap((stratum) => stratum[part] ?? []));
    const met = new Set(trips.flatMap((trip) => trip[part] ?? []));
    if (trips.length === 0 || Math.max(counted.size, met.size) < 2) return [];
    if (!areNamedIn(trips, part, strata)) {
      return `Every ${name} has the same rates, since the counts and the interviews do not name the same ones. Name the ${name} alike in both.`;
    }
    const others = trips.filter((trip) => !counted.has(trip[part] ?? "")).length;
    if (others === 0) return [];
    return `Interviews that name no counted ${name}, which serve only strata that borrow a rate: ${others} of ${trips.length}.`;
  });
}
