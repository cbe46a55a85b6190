import type { Assessment, HarvestPlanRequest, SafeHarvest } from "@yearclass/contracts";
import type { Recruitment, Stock } from "@yearclass/harvest";
import { drawRecruitment, type ForecastModel, type YearClassRow } from "@yearclass/recruitment";
import { at, mean, normalQuantile, range } from "@yearclass/stats";
import { estimated } from "../estimated.ts";
import type { SpawnerResponse } from "./harvest-response.ts";

export interface StockSources {
  assessment: Assessment;
  /** For the first year. */
  advice: SafeHarvest;
  /** What one unit of the adult index is in the advice's unit. */
  adultsPerUnit: number;
  rows: readonly YearClassRow[];
  model: ForecastModel;
  response: SpawnerResponse;
}

/** A forecast with no count of its spawners assumes this many of the latest estimates. */
const RECENT_ESTIMATES = 3;

/** A waterbody as its run sees it, ready to be projected. */
export function stockFrom(
  { assessment, advice, adultsPerUnit, rows, model, response }: StockSources,
  { years, draws, seed }: HarvestPlanRequest,
): Stock {
  const { waterbody, year, adults } = advice;
  const first = model.currentYearClass;
  const yearClasses = range(first, Math.max(first + 1, year + years));
  const request = { waterbodies: [waterbody], yearClasses, draws, seed };
  const drawn = at(estimated(drawRecruitment(model, request)).recruits, 0);

  const byYearClass = new Map(rows.map((row) => [row.yearClass, row]));
  const counted = rows.flatMap(({ spawners }) => (spawners ? spawners : []));
  const estimates = counted.length > 0 ? counted : [adults.median / adultsPerUnit];
  const recent = Math.exp(mean(estimates.slice(-RECENT_ESTIMATES).map(Math.log)));
  const observed = rows.flatMap(({ recruits }) => recruits ?? []);
  const usualRecruits = observed.some(Boolean) ? mean(observed) : mean(at(drawn, 0));

  // The forecast sets the level and the luck. The curve only scales it for a change in spawners.
  const recruitment: Recruitment = (draw, yearClass, spawners) => {
    const known = byYearClass.get(yearClass);
    if (typeof known?.recruits === "number") return known.recruits;
    const forecast = drawn[yearClass - first]?.[draw] ?? usualRecruits;
    if (spawners === null || known?.spawners) return forecast;
    const lnRecruits = response.lnRecruits(draw, spawners / adultsPerUnit);
    return forecast * Math.exp(lnRecruits - response.lnRecruits(draw, recent));
  };

  return {
    year,
    adults: {
      median: adults.median,
      lnSd: Math.log(adults.upper / adults.median) / normalQuantile(0.95),
    },
    usual: { adults: mean(estimates) * adultsPerUnit, recruits: usualRecruits },
    spawningDelayYears: Math.max(0, -(assessment.spawners?.yearOffset ?? 0)),
    recruitment,
  };
}
