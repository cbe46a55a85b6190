import type { YearClassRow } from "./year-class-row.ts";

/** What the recruit survey found, whether or not the fish were stocked. */
export function surveyedRecruits({ recruits, stocked }: YearClassRow): number | null {
  return recruits ?? stocked?.recruits ?? null;
}
