import { compareText, groupBy, mean, sum, variance } from "@yearclass/stats";
import type { CreelSeason, DayType, Interview } from "./creel-seasons.ts";
import type { PeriodEffort } from "./period-effort.ts";

export const STRATUM_FLAGS = ["no_counts", "one_day", "no_interviews"] as const;

export interface Stratum {
  /** As YYYY-MM. */
  month: string;
  dayType: DayType;
  period: string | undefined;
  days: number;
  daysSampled: number;
  effort: { hours: number; variance: number };
  /** The stratum's own interviews. */
  interviews: number;
  /** The interviews that give its rates. Strata that share a pool hold the same array. */
  pool: Interview[];
  flags: (typeof STRATUM_FLAGS)[number][];
}

type Cell = Pick<Stratum, "month" | "dayType" | "period" | "days"> & { sampled: PeriodEffort[] };

/** Month × day type × period, each expanded to its days in the calendar. */
export function creelStrata(
  season: CreelSeason,
  efforts: PeriodEffort[],
  trips: Interview[],
): Stratum[] {
  const cells = cellsOf(season, efforts);
  const relativeVariance = pooledRelativeVariance(cells);
  const pools = interviewPools(season, trips, cells);

  return cells.map((cell) => {
    const { sampled, ...place } = cell;
    const effort =
      sampled.length > 0 ? expand(cell, relativeVariance) : borrow(cell, cells, relativeVariance);
    const own = pools.own(cell);
    const flags: Stratum["flags"] = [];
    if (sampled.length === 0) flags.push("no_counts");
    if (sampled.length === 1 && cell.days > 1) flags.push("one_day");
    if (!own && effort.hours > 0) flags.push("no_interviews");

    const pool = own ?? pools.ofMonth(cell) ?? trips;
    return {
      ...place,
      daysSampled: sampled.length,
      effort,
      interviews: own?.length ?? 0,
      pool,
      flags,
    };
  });
}

function cellsOf({ calendar }: CreelSeason, efforts: PeriodEffort[]): Cell[] {
  const periods = [...new Set(efforts.map(({ period }) => period))];
  periods.sort((left = "", right = "") => compareText(left, right));

  return [...groupBy(calendar, ([date]) => date.slice(0, 7))].flatMap(([month, ofMonth]) =>
    (["weekday", "weekend"] as const).flatMap((dayType) => {
      const dates = new Set(ofMonth.filter(([, type]) => type === dayType).map(([date]) => date));
      if (dates.size === 0) return [];
      return periods.map((period) => {
        const sampled = efforts.filter((one) => one.period === period && dates.has(one.date));
        return { month, dayType, period, days: dates.size, sampled };
      });
    }),
  );
}

const hoursOf = ({ sampled }: Cell) => sampled.map(({ hours }) => hours);

/** The squared CV of a day's effort, for strata with too few days to show their own. */
function pooledRelativeVariance(cells: Cell[]): number {
  const replicated = cells.map(hoursOf).filter((hours) => hours.length > 1 && mean(hours) > 0);
  const weighted = replicated.map(
    (hours) => ((hours.length - 1) * variance(hours)) / mean(hours) ** 2,
  );
  return sum(weighted) / sum(replicated.map((hours) => hours.length - 1));
}

/** Two stages: days, then counts (Cochran 1977). Without repeated counts the variance errs high. */
function expand(cell: Cell, relativeVariance: number): Stratum["effort"] {
  const hours = hoursOf(cell);
  const amongDays = hours.length > 1 ? variance(hours) : relativeVariance * mean(hours) ** 2;
  const withinDays = mean(cell.sampled.map((period) => period.variance));
  const fraction = hours.length / cell.days;
  const perDay = Number.isNaN(withinDays)
    ? amongDays
    : (1 - fraction) * amongDays + fraction * withinDays;
  return { hours: cell.days * mean(hours), variance: (cell.days ** 2 * perDay) / hours.length };
}

/** Takes the nearest months' like strata, and is held to be as uncertain as a single day. */
function borrow(cell: Cell, cells: Cell[], relativeVariance: number): Stratum["effort"] {
  const ofPeriod = cells.filter(
    ({ period, sampled }) => period === cell.period && sampled.length > 0,
  );
  const alike = ofPeriod.filter(({ dayType }) => dayType === cell.dayType);
  const candidates = alike.length > 0 ? alike : ofPeriod;
  const distance = ({ month }: Cell) => Math.abs(monthNumber(month) - monthNumber(cell.month));
  const nearest = Math.min(...candidates.map(distance));
  const lenders = candidates.filter((candidate) => distance(candidate) === nearest);
  const hours = cell.days * mean(lenders.flatMap(hoursOf));
  return { hours, variance: relativeVariance * hours ** 2 };
}

function monthNumber(month: string): number {
  return 12 * Number(month.slice(0, 4)) + Number(month.slice(5));
}

/** Periods divide the interviews only if each of them names a period that was counted. */
function interviewPools({ calendar }: CreelSeason, trips: Interview[], cells: Cell[]) {
  const periods = new Set(cells.map(({ period }) => period));
  const byPeriod = trips.every(({ period }) => periods.has(period));
  const name = (month: string, dayType?: DayType, period?: string) =>
    [month, dayType, byPeriod ? period : ""].join(" ");

  const strata = groupBy(trips, ({ date, period }) =>
    name(date.slice(0, 7), calendar.get(date), period),
  );
  const months = groupBy(trips, ({ date }) => date.slice(0, 7));
  return {
    own: ({ month, dayType, period }: Cell) => strata.get(name(month, dayType, period)),
    ofMonth: ({ month }: Cell) => months.get(month),
  };
}
