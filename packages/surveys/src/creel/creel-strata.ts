import { at, groupBy, mean, sum, variance } from "@yearclass/stats";
import type { CreelSeason, DayType, Interview } from "./creel-seasons.ts";
import type { StratumEffort } from "./effort-error.ts";
import { type Fishery, fisheryKey, type MonthLayout, monthOfDate } from "./fisheries.ts";
import { interviewPools } from "./interview-pools.ts";
import type { PeriodEffort } from "./period-effort.ts";

export const STRATUM_FLAGS = ["no_counts", "one_day", "no_interviews"] as const;

export interface Stratum extends Fishery {
  /** As YYYY-MM. */
  month: string;
  dayType: DayType;
  period: string | undefined;
  days: number;
  daysSampled: number;
  effort: StratumEffort;
  /** The stratum's own interviews. */
  interviews: number;
  /** The interviews that give its rates. Strata that share a pool hold the same array. */
  pool: Interview[];
  flags: (typeof STRATUM_FLAGS)[number][];
}

type Cell = Pick<Stratum, "month" | "dayType" | "period" | "site" | "anglerType" | "days"> & {
  sampled: PeriodEffort[];
};

/** Month × day type × period × site × angler type, each expanded to its days in the calendar. */
export function creelStrata(
  season: CreelSeason,
  layouts: ReadonlyMap<string, MonthLayout>,
  efforts: PeriodEffort[],
  trips: Interview[],
): Stratum[] {
  const cells = cellsOf(season, layouts, efforts);
  const relativeVariance = pooledRelativeVariance(season, efforts);
  const poolOf = interviewPools(season, trips, layouts);

  return cells.map((cell) => {
    const { sampled, ...place } = cell;
    const effort =
      sampled.length > 0 ? expand(cell, relativeVariance) : borrow(cell, cells, relativeVariance);
    const { trips: pool, isBorrowed } = poolOf(place);
    const flags: Stratum["flags"] = [];
    if (sampled.length === 0) flags.push("no_counts");
    if (sampled.length === 1 && cell.days > 1) flags.push("one_day");
    if (isBorrowed && effort.hours > 0) flags.push("no_interviews");

    const interviews = isBorrowed ? 0 : pool.length;
    return { ...place, daysSampled: sampled.length, effort, interviews, pool, flags };
  });
}

/** A month has the periods and fisheries that were counted in it, or else the nearest month's. */
function cellsOf(
  { calendar }: CreelSeason,
  layouts: ReadonlyMap<string, MonthLayout>,
  efforts: PeriodEffort[],
): Cell[] {
  const counted = [...layouts].map(([month, layout]) => ({ month, ...layout }));
  const ofFishery = groupBy(efforts, fisheryKey);

  return [...groupBy(calendar, ([date]) => monthOfDate({ date }))].flatMap(([month, ofMonth]) => {
    const { periods, fisheries } = at(nearest(counted, month), 0);
    return (["weekday", "weekend"] as const).flatMap((dayType) => {
      const dates = new Set(ofMonth.filter(([, type]) => type === dayType).map(([date]) => date));
      if (dates.size === 0) return [];
      return periods.flatMap((period) =>
        fisheries.map((fishery) => {
          const sampled = (ofFishery.get(fisheryKey(fishery)) ?? []).filter(
            (one) => one.period === period && dates.has(one.date),
          );
          return { month, dayType, period, ...fishery, days: dates.size, sampled };
        }),
      );
    });
  });
}

const hoursOf = (efforts: readonly PeriodEffort[]): number[] => efforts.map(({ hours }) => hours);

/**
 * The squared CV of a day's effort, for strata with too few days to show their own. Days are
 * compared with others on which the same fisheries were counted.
 */
function pooledRelativeVariance({ calendar }: CreelSeason, efforts: PeriodEffort[]): number {
  const days = [...groupBy(efforts, dayKey).values()];
  const alike = groupBy(days, (day) => {
    const first = at(day, 0);
    return [monthOfDate(first), calendar.get(first.date), first.period, day.map(fisheryKey)].join();
  });
  const replicated = [...alike.values()]
    .map((group) => group.map((day) => sum(hoursOf(day))))
    .filter((hours) => hours.length > 1 && mean(hours) > 0);
  const weighted = replicated.map(
    (hours) => ((hours.length - 1) * variance(hours)) / mean(hours) ** 2,
  );
  return sum(weighted) / sum(replicated.map((hours) => hours.length - 1));
}

const dayKey = ({ date, period }: PeriodEffort): string => `${date} ${period}`;

/** Two stages: days, then counts (Cochran 1977). Without repeated counts the variance errs high. */
function expand({ days, sampled }: Cell, relativeVariance: number): Stratum["effort"] {
  const n = sampled.length;
  const usual = mean(hoursOf(sampled));
  const withinDays = mean(sampled.map((period) => period.variance));
  const fraction = Number.isNaN(withinDays) ? 0 : n / days;
  const scale = days * Math.sqrt((1 - fraction) / n);
  const deviation = ({ hours }: PeriodEffort): number =>
    n > 1 ? (hours - usual) / Math.sqrt(n - 1) : Math.sqrt(relativeVariance) * usual;

  const amongDays = n > 1 ? variance(hoursOf(sampled)) : relativeVariance * usual ** 2;
  const perDay = fraction > 0 ? (1 - fraction) * amongDays + fraction * withinDays : amongDays;
  const byDay = new Map(sampled.map((day) => [dayKey(day), scale * deviation(day)]));
  return { hours: days * usual, variance: (days ** 2 * perDay) / n, byDay };
}

/** Takes the nearest months' like strata, and is held to be as uncertain as a single day. */
function borrow(cell: Cell, cells: Cell[], relativeVariance: number): Stratum["effort"] {
  const ofFishery = cells.filter(
    (other) => other.sampled.length > 0 && fisheryKey(other) === fisheryKey(cell),
  );
  const lenders = nearest(
    preferring(preferring(ofFishery, cell, "period"), cell, "dayType"),
    cell.month,
  );
  const hours = cell.days * mean(lenders.flatMap(({ sampled }) => hoursOf(sampled)));
  const key = [cell.month, cell.dayType, cell.period].join(" ");
  return {
    hours,
    variance: relativeVariance * hours ** 2,
    byDay: new Map([[key, Math.sqrt(relativeVariance) * hours]]),
  };
}

function preferring(candidates: Cell[], cell: Cell, part: "period" | "dayType"): Cell[] {
  const alike = candidates.filter((other) => other[part] === cell[part]);
  return alike.length > 0 ? alike : candidates;
}

function nearest<Dated extends { month: string }>(candidates: Dated[], month: string): Dated[] {
  const distance = (one: Dated): number => Math.abs(monthNumber(one.month) - monthNumber(month));
  const least = Math.min(...candidates.map(distance));
  return candidates.filter((one) => distance(one) === least);
}

function monthNumber(month: string): number {
  return 12 * Number(month.slice(0, 4)) + Number(month.slice(5));
}
