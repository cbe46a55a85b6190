import { groupBy, sum, variance } from "@yearclass/stats";
import type { Counts, CreelSeason, Interview } from "./creel-seasons.ts";
import {
  FISHERY_PARTS,
  type Fishery,
  fisheryKey,
  type MonthLayout,
  monthOfDate,
} from "./fisheries.ts";

/** One fishery's angler-hours in one period of one day. */
export interface PeriodEffort extends Fishery {
  date: string;
  period: string | undefined;
  hours: number;
  /** From the spread of the period's counts, or NaN where they cannot show it. */
  variance: number;
}

/**
 * Each site is expanded by its chance of being visited (Pollock, Jones and Brown 1994).
 * Undefined where counts need interviews to become angler-hours, and there are none.
 */
export function periodEfforts(
  { counts, interviews, settings }: CreelSeason,
  layouts: ReadonlyMap<string, MonthLayout>,
): PeriodEffort[] | undefined {
  const tallied = settings.design === "access-point";
  const usable = interviews.filter(({ hours, complete }) => hours > 0 && (complete || !tallied));
  const needsInterviews = tallied || settings.counted === "parties";
  if (needsInterviews && usable.length === 0) return undefined;

  function hoursEach({ date, periodHours }: Counts, fishery: Fishery): number {
    if (!needsInterviews) return periodHours;
    const trips = likeTrips(usable, date, fishery);
    if (!tallied) return periodHours * partySize(trips);
    return anglerHours(trips) / (settings.counted === "parties" ? trips.length : anglers(trips));
  }

  const ofMonths = groupBy(counts, monthOfDate);
  return [...layouts].flatMap(([month, { fisheries, fisheryOf, samplesSites }]) =>
    (ofMonths.get(month) ?? []).flatMap((sample) => {
      const counted = groupBy(sample.rows, (row) => fisheryKey(fisheryOf(row)));
      return fisheries.flatMap((fishery) => {
        const rows = counted.get(fisheryKey(fishery)) ?? [];
        // A site that was not drawn is a zero, which its expansion on other days makes up for.
        if (rows.length === 0 && !samplesSites) return [];
        const { number, variance } = tallied ? departed(rows) : present(rows);
        const each = hoursEach(sample, fishery);
        const { date, period } = sample;
        return { date, period, ...fishery, hours: number * each, variance: variance * each ** 2 };
      });
    }),
  );
}

/** The fishery's own trips, or else everyone's, and of those the day's if there are any. */
function likeTrips(trips: Interview[], date: string, fishery: Fishery): Interview[] {
  const narrowed = (all: Interview[], isLike: (trip: Interview) => boolean): Interview[] =>
    all.some(isLike) ? all.filter(isLike) : all;
  const own = FISHERY_PARTS.filter((part) => fishery[part] !== undefined).reduceRight(
    (all, part) => narrowed(all, (trip) => trip[part] === fishery[part]),
    trips,
  );
  return narrowed(own, (trip) => trip.date === date);
}

function present(rows: Counts["rows"]) {
  const sites = [...groupBy(rows, fisheryKey).values()].map(meanPresent);
  const allVisited = rows.every(({ siteProbability = 1 }) => siteProbability === 1);
  return {
    number: sum(sites.map((site) => site.number)),
    variance: allVisited ? sum(sites.map((site) => site.variance)) : Number.NaN,
  };
}

/** Visits count by their waits where each has one, and otherwise equally. */
function meanPresent(visits: Counts["rows"]) {
  const timed = visits.every(({ waitMinutes }) => waitMinutes);
  const weightOf = ({ waitMinutes = 1 }: Counts["rows"][number]) => (timed ? waitMinutes : 1);
  const total = sum(visits.map(weightOf));
  const number = sum(visits.map((visit) => weightOf(visit) * expanded(visit))) / total;
  const errors = visits.map((visit) => (weightOf(visit) * (expanded(visit) - number)) / total);
  return { number, variance: visits.length * variance(errors) };
}

function departed(rows: Counts["rows"]) {
  return { number: sum(rows.map(expanded)), variance: Number.NaN };
}

function expanded({ anglers, siteProbability = 1 }: Counts["rows"][number]): number {
  return anglers / siteProbability;
}

function anglers(trips: readonly Interview[]): number {
  return sum(trips.map((trip) => trip.anglers));
}

function anglerHours(trips: readonly Interview[]): number {
  return sum(trips.map((trip) => trip.anglers * trip.hours));
}

/** Weighted by hours, because a party that stays longer is in more counts. */
function partySize(trips: readonly Interview[]): number {
  return anglerHours(trips) / sum(trips.map(({ hours }) => hours));
}
