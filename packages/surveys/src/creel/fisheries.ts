import { compareText, groupBy } from "@yearclass/stats";
import type { Counts, CreelSeason, Interview } from "./creel-seasons.ts";

/** The anglers of one type at one site. Either is absent where the counts do not tell them apart. */
export interface Fishery {
  site?: string;
  anglerType?: string;
}

/** How one month's counts are divided. */
export interface MonthLayout {
  periods: (string | undefined)[];
  fisheries: Fishery[];
  /** The sites were drawn by chance or lie on a route, so each day's counts stand for them all. */
  samplesSites: boolean;
  fisheryOf(row: Fishery): Fishery;
}

export const FISHERY_PARTS = ["site", "anglerType"] as const;

export const monthOfDate = ({ date }: { date: string }): string => date.slice(0, 7);

export const fisheryKey = ({ site, anglerType }: Fishery): string =>
  [site ?? "", anglerType ?? ""].join("\n");

/** The layout of each month that has counts, as YYYY-MM. */
export function monthLayouts(season: CreelSeason): Map<string, MonthLayout> {
  const months = [...groupBy(season.counts, monthOfDate)];
  return new Map(months.map(([month, counts]) => [month, layoutOf(counts, season)]));
}

function layoutOf(counts: Counts[], { settings, interviews }: CreelSeason): MonthLayout {
  const rows = counts.flatMap((sample) => sample.rows);
  const samplesSites =
    settings.design === "bus-route" || rows.some(({ siteProbability = 1 }) => siteProbability < 1);
  // A count that names no site may be of the whole lake, and would overlap those that name one.
  const bySite =
    rows.every(({ site }) => site !== undefined) &&
    (!samplesSites || areNamedIn(interviews, "site", rows));
  const byType = rows.every(({ anglerType }) => anglerType !== undefined);
  const fisheryOf = ({ site, anglerType }: Fishery): Fishery => ({
    site: bySite ? site : undefined,
    anglerType: byType ? anglerType : undefined,
  });

  const fisheries = [...new Map(rows.map(fisheryOf).map((one) => [fisheryKey(one), one])).values()];
  fisheries.sort((left, right) => compareText(fisheryKey(left), fisheryKey(right)));
  const periods = [...new Set(counts.map(({ period }) => period))];
  periods.sort((left = "", right = "") => compareText(left, right));
  return { periods, fisheries, samplesSites, fisheryOf };
}

/** Whether most interviews name a site, or an angler type, that was counted. */
export function areNamedIn(
  interviews: readonly Interview[],
  part: keyof Fishery,
  counted: readonly Fishery[],
): boolean {
  const names = new Set(counted.flatMap((one) => one[part] ?? []));
  const naming = interviews.filter((one) => names.has(one[part] ?? "")).length;
  return 2 * naming > interviews.length;
}
