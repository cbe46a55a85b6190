import type { Outlook, OutlookQuery, Page, PageRequest, Run } from "@yearclass/contracts";
import { surveyedRecruits } from "@yearclass/domain";
import { and, eq, type SQL, sql } from "drizzle-orm";
import type { Queries } from "../database/database.ts";
import { mapPage, paginate } from "../database/paging.ts";
import { alerts } from "../schema/alerts.ts";
import { safeHarvests, stocks } from "../schema/harvest.ts";
import { waterbodies } from "../schema/records.ts";
import { forecasts, runWaterbodies } from "../schema/runs.ts";
import { inRegion, namedLike } from "../waterbodies/waterbodies.ts";

const YEAR_CLASSES_SHOWN = 20;

export const comingYearClass = ({ currentYearClass }: Run): number | null =>
  currentYearClass === null ? null : currentYearClass + 1;

/** A run's waterbodies, each with its past, its coming year class, its alerts and its advice. */
export async function listOutlook(
  db: Queries,
  run: Run,
  { region, search, sort, order }: OutlookQuery,
  page: PageRequest,
): Promise<Page<Outlook>> {
  const { key } = waterbodies;
  // Each is a look-up by key, which stays quick even before Postgres has statistics on a new run.
  const ofForecast = (column: SQL): SQL => sql`(select ${column} from ${forecasts}
    where ${and(eq(forecasts.run, run.id), eq(forecasts.waterbody, key))}
      and ${forecasts.yearClass} = ${comingYearClass(run)})`;
  const advice = sql`(select ${safeHarvests.advice} from ${safeHarvests}
    where ${and(eq(safeHarvests.assessment, run.assessment), eq(safeHarvests.waterbody, key))}
    order by ${safeHarvests.year} limit 1)`;
  const spr = sql<number | null>`(select (${stocks.stock} ->> 'spr')::float8 from ${stocks}
    where ${and(eq(stocks.assessment, run.assessment), eq(stocks.waterbody, key))})`;
  const alertCount = sql<number>`(select count(*)::int from ${alerts}
    where ${and(eq(alerts.assessment, run.assessment), eq(alerts.waterbodyKey, key))}
      and ${alerts.state} <> 'resolved')`;

  const numbers = {
    median: ofForecast(sql`${forecasts.median}`),
    pWeak: ofForecast(sql`${forecasts.pWeak}`),
    alerts: alertCount,
    safeHarvest: sql`(${advice} ->> 'safeHarvest')`,
    spr,
  };
  const descending = order === "descending";
  const rank =
    sort === "name"
      ? sql<string>`lower(coalesce(${waterbodies.name}, ${key}))`
      : // Negated instead of reversed, so that ties stay in order and blanks come last.
        sql<number>`coalesce(${descending ? -1 : 1} * ${numbers[sort]}::float8, 1e300)`;

  const query = db
    .select({
      key,
      rank,
      waterbody: waterbodies.waterbody,
      name: waterbodies.name,
      rows: runWaterbodies.rows,
      forecast: ofForecast(sql`${forecasts.forecast}`).mapWith(forecasts.forecast),
      advice: advice.mapWith(safeHarvests.advice),
      alerts: alertCount,
      spr,
    })
    .from(runWaterbodies)
    .innerJoin(waterbodies, eq(key, runWaterbodies.waterbody))
    .$dynamic();
  const rows = await paginate(
    query,
    {
      by: [rank, key],
      keyOf: (row) => [row.rank, row.key],
      descending: descending && sort === "name",
      where: [eq(runWaterbodies.run, run.id), namedLike(search), inRegion(key, region)],
    },
    page,
  );

  return mapPage(rows, ({ waterbody, name, forecast, alerts, advice, spr, rows }) => ({
    waterbody,
    name,
    unit: run.units.recruits,
    forecast: forecast && {
      yearClass: forecast.yearClass,
      median: forecast.median,
      lower: forecast.quantiles["0.1"],
      upper: forecast.quantiles["0.9"],
      pWeak: forecast.pWeak,
    },
    alerts,
    harvest: advice && {
      year: advice.year,
      unit: advice.unit,
      basis: advice.basis,
      safeHarvest: advice.safeHarvest,
      shareOfUsual: advice.shareOfUsual,
      adults: advice.adults.median,
      adultsLower: advice.adults.lower,
      adultsUpper: advice.adults.upper,
      creelHarvest: advice.creelHarvest?.value ?? null,
    },
    spr,
    history: rows
      .flatMap(({ yearClass, recruits }) => (recruits === null ? [] : [{ yearClass, recruits }]))
      .slice(-YEAR_CLASSES_SHOWN),
    stocked: rows
      .flatMap((row) => {
        const recruits = surveyedRecruits(row);
        return row.stocked && recruits !== null ? [{ yearClass: row.yearClass, recruits }] : [];
      })
      .slice(-YEAR_CLASSES_SHOWN),
  }));
}
