import type { Outlook } from "@yearclass/contracts";

interface Surveyed {
  yearClass: number;
  recruits: number;
  isStocked: boolean;
}

/** A waterbody's natural and stocked year classes together, oldest first. */
export function surveyedYearClasses({ history, stocked }: Outlook): Surveyed[] {
  const all = [
    ...history.map((one) => ({ ...one, isStocked: false })),
    ...stocked.map((one) => ({ ...one, isStocked: true })),
  ];
  // An assessment that includes stocked year classes has them in both lists.
  const byYear = new Map(all.map((one) => [one.yearClass, one]));
  return [...byYear.values()].sort((left, right) => left.yearClass - right.yearClass);
}
