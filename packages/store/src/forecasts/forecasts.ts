import { hash } from "node:crypto";
import type { Forecast, Page, PageRequest, RunChanges } from "@yearclass/contracts";
import { cleanText, waterbodyKey } from "@yearclass/domain";
import { and, desc, eq, ne, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import type { Database, Queries } from "../database/database.ts";
import { isAnyOf, matching } from "../database/filters.ts";
import { decodeCursor, pageFrom } from "../database/paging.ts";
import { forecasts, runs } from "../schema/runs.ts";
import { inRegion } from "../waterbodies/waterbodies.ts";

const MOST_MOVES_LISTED = 20;

export interface ForecastFilter {
  assessment?: string;
  waterbody?: string;
  yearClass?: number;
  region?: string;
}

function selectForecasts(db: Queries) {
  return db
    .select({
      assessment: runs.assessment,
      forecast: forecasts.forecast,
      unit: runs.unit,
      run: runs.id,
    })
    .from(forecasts)
    .innerJoin(runs, eq(runs.id, forecasts.run))
    .$dynamic();
}

function forecastOf({
  assessment,
  forecast,
  unit,
  run,
}: Awaited<ReturnType<typeof selectForecasts>>[number]): Forecast {
  return { assessment, ...forecast, unit, run };
}

/**
 * Those of each assessment's latest run, unless a run is named. This is the most called query, so it
 * is prepared: building and planning it cost several times more than running it.
 */
export async function listForecasts(
  db: Database,
  { run, assessment, waterbody, yearClass, region }: ForecastFilter & { run?: number },
  { limit, cursor }: PageRequest,
): Promise<Page<Forecast>> {
  const values: unknown[] = [limit + 1];
  const bind = (value: unknown): string => `$${values.push(value)}`;
  const equal = (column: string, value: unknown): string =>
    value === undefined ? "" : `and ${column} = ${bind(value)}`;
  const [from, ...place] = cursor === undefined ? [] : decodeCursor(cursor, 3).map(bind);
  const after = `and (waterbody, year_class) > (
    case when a.id = ${from} then ${place[0]} else '' end, ${place[1]}::int)`;

  const ofRegion = region
    ? `and waterbody in (select key from waterbodies where lower(region) = lower(${bind(cleanText(region))}))`
    : "";

  const text = `
    select a.id as assessment, f.forecast, r.unit, r.id as run
    from assessments a
    join runs r on r.assessment = a.id and r.id = ${run === undefined ? "a.latest_run" : bind(run)}
    cross join lateral (
      select * from forecasts where run = r.id ${from ? after : ""} ${ofRegion}
        ${equal("waterbody", waterbody && waterbodyKey(waterbody))} ${equal("year_class", yearClass)}
      order by waterbody, year_class limit $1
    ) f
    where true ${equal("a.id", assessment)} ${from ? `and a.id >= ${from}` : ""}
    order by a.id, f.waterbody, f.year_class limit $1`;

  const { rows } = await db.$client.query({ name: hash("sha1", text), text, values });
  return pageFrom(rows.map(forecastOf), limit, (one) => [
    one.assessment,
    waterbodyKey(one.waterbody),
    one.yearClass,
  ]);
}

export async function readForecasts(
  db: Queries,
  run: number,
  yearClass?: number,
): Promise<Forecast[]> {
  const ofRun = selectForecasts(db).where(
    and(eq(forecasts.run, run), matching(forecasts.yearClass, yearClass)),
  );
  return (await ofRun.orderBy(forecasts.waterbody, forecasts.yearClass)).map(forecastOf);
}

/** Those that moved most, after those of the waterbodies named as `first`. */
export function readMovedForecasts(
  db: Queries,
  before: number,
  after: number,
  { region, first }: { region?: string; first: readonly string[] },
): Promise<RunChanges["forecasts"]> {
  const earlier = alias(forecasts, "earlier");
  return db
    .select({ before: earlier.forecast, after: forecasts.forecast })
    .from(forecasts)
    .innerJoin(
      earlier,
      and(eq(earlier.waterbody, forecasts.waterbody), eq(earlier.yearClass, forecasts.yearClass)),
    )
    .where(
      and(
        eq(earlier.run, before),
        eq(forecasts.run, after),
        ne(earlier.pWeak, forecasts.pWeak),
        inRegion(forecasts.waterbody, region),
      ),
    )
    .orderBy(
      desc(isAnyOf(forecasts.waterbody, first.map(waterbodyKey))),
      desc(sql`abs(${forecasts.pWeak} - ${earlier.pWeak})`),
      forecasts.waterbody,
      forecasts.yearClass,
    )
    .limit(MOST_MOVES_LISTED);
}
