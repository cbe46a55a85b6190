import type { Stratum } from "./creel-strata.ts";
import type { StratifiedSeason } from "./expand-catch.ts";

const REMEDIES: Record<Stratum["flags"][number], string> = {
  no_counts: "with no counts, which borrow the effort of the nearest like stratum",
  one_day: "counted on one day, which borrow the others' relative variance",
  no_interviews: "with no interviews, which borrow the month's pooled rate, or else the season's",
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
  return notes;
}
