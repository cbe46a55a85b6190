import { type Estimable, groupBy, notEstimable, sum } from "@yearclass/stats";
import { standardError } from "../index-value.ts";
import { anglerRate, type FishOf, givesRate } from "./angler-rate.ts";
import type { CreelSeason, Interview } from "./creel-seasons.ts";
import { creelStrata, type Stratum } from "./creel-strata.ts";
import { sharedVariance } from "./effort-error.ts";
import { type MonthLayout, monthLayouts } from "./fisheries.ts";
import { periodEfforts } from "./period-effort.ts";

interface Figure {
  value: number;
  se: number | null;
}

/** A season laid out in strata, ready to expand the catch of any species. */
export interface StratifiedSeason extends CreelSeason {
  /** The interviews that can give a rate. */
  trips: Interview[];
  layout: Estimable<{ strata: Stratum[]; months: ReadonlyMap<string, MonthLayout> }>;
}

const NO_INTERVIEWS = notEstimable(
  "no_interviews",
  "The season has no usable interviews. Import its creel-interviews.",
);

export function stratify(season: CreelSeason): StratifiedSeason {
  const trips = season.interviews.filter(givesRate);
  return { ...season, trips, layout: layOut(season, trips) };
}

function layOut(season: CreelSeason, trips: Interview[]): StratifiedSeason["layout"] {
  if (season.rivalled) {
    const reason = `Two creel seasons start in ${season.year}. Join them as one, with the gap as closed days.`;
    return notEstimable("two_seasons", reason);
  }
  if (season.counts.length === 0) {
    return notEstimable("no_counts", "The season has no angler counts. Import its creel-counts.");
  }
  const months = monthLayouts(season);
  for (const [month, { periods }] of months) {
    if (periods.length === 1 || !periods.includes(undefined)) continue;
    const reason = `Some of the counts of ${month} name a period and some do not. Name it in all or in none.`;
    return notEstimable("mixed_periods", reason);
  }
  const efforts = periodEfforts(season, months);
  if (!efforts) return NO_INTERVIEWS;
  return { estimable: true, strata: creelStrata(season, months, efforts, trips), months };
}

export function totalEffort(strata: readonly Stratum[]): Figure {
  const { hours, variance } = summedEffort(strata);
  return { value: hours, se: standardError(variance) };
}

/** Effort × rate by stratum. Strata that share a rate are multiplied as one, as their errors agree. */
export function expandCatch(strata: readonly Stratum[], fish: FishOf, trips: Interview[]) {
  const parts = [...groupBy(strata, ({ pool }) => pool)].map(([pool, sharing]) => ({
    sharing,
    effort: summedEffort(sharing),
    rate: anglerRate(pool, fish, trips),
  }));
  const hours = sum(parts.map(({ effort }) => effort.hours));
  const total = sum(parts.map(({ effort, rate }) => effort.hours * rate.perHour));

  // Pools that were counted on the same days have efforts that err together.
  const betweenPools = (centre: number): number =>
    sharedVariance(
      parts.map(({ sharing, rate }) => ({
        strata: sharing.map(({ effort }) => effort),
        weight: rate.perHour - centre,
      })),
    );
  // Goodman's (1960) unbiased variance of a product.
  const ofTotals = parts.map(({ effort, rate }) =>
    Math.max(
      0,
      effort.hours ** 2 * rate.variance + (rate.perHour ** 2 - rate.variance) * effort.variance,
    ),
  );
  const ofRates = parts.map(
    ({ effort, rate }) =>
      effort.hours ** 2 * rate.variance + (rate.perHour - total / hours) ** 2 * effort.variance,
  );
  const totalVariance = sum(ofTotals) + betweenPools(0);
  const rateVariance = sum(ofRates) + betweenPools(total / hours);

  return {
    total: { value: total, se: standardError(totalVariance) },
    rate: hours > 0 ? { value: total / hours, se: standardError(rateVariance / hours ** 2) } : null,
  };
}

export function seasonTotal({ layout, trips }: StratifiedSeason, fish: FishOf): Estimable<Figure> {
  if (!layout.estimable) return layout;
  if (trips.length === 0) return NO_INTERVIEWS;
  return { estimable: true, ...expandCatch(layout.strata, fish, trips).total };
}

/** Strata count by their effort. With no effort to weigh them by, the interviews are pooled. */
export function seasonRate(season: StratifiedSeason, fish: FishOf): Estimable<Figure> {
  const { layout, trips } = season;
  if (season.rivalled && !layout.estimable) return layout;
  if (trips.length === 0) return NO_INTERVIEWS;

  const weighted = layout.estimable ? expandCatch(layout.strata, fish, trips).rate : null;
  if (weighted) return { estimable: true, ...weighted };
  const { perHour, variance } = anglerRate(trips, fish);
  return { estimable: true, value: perHour, se: standardError(variance) };
}

function summedEffort(strata: readonly Stratum[]): { hours: number; variance: number } {
  return {
    hours: sum(strata.map(({ effort }) => effort.hours)),
    variance:
      sum(strata.map(({ effort }) => effort.variance)) +
      sharedVariance(strata.map(({ effort }) => ({ strata: [effort], weight: 1 }))),
  };
}
