import type { Page, PageRequest } from "@yearclass/contracts";
import {
  canonicalSpecies,
  METRIC_NAMES,
  type MetricName,
  type WaterbodyKey,
} from "@yearclass/domain";
import { groupBy } from "@yearclass/stats";
import type { SurveyMetrics } from "@yearclass/surveys";
import { eq } from "drizzle-orm";
import { copyInto } from "../database/copy.ts";
import type { Queries, Transaction } from "../database/database.ts";
import { identifiedBy, isAnyOf, matching } from "../database/filters.ts";
import { mapPage, paginate } from "../database/paging.ts";
import { surveyMetrics } from "../schema/indices.ts";
import { waterbodies } from "../schema/records.ts";

export interface MetricsAmongPeers {
  waterbody: string;
  metrics: SurveyMetrics;
  /** The single numbers of every like survey, itself among them. Like surveys share one array. */
  peers: Partial<Record<MetricName, number>>[];
}

export async function replaceSurveyMetrics(
  tx: Transaction,
  keys: readonly WaterbodyKey[],
  surveys: readonly { waterbody: WaterbodyKey; metrics: SurveyMetrics }[],
): Promise<void> {
  await tx.delete(surveyMetrics).where(isAnyOf(surveyMetrics.waterbody, keys));
  const rows = surveys.map(({ waterbody, metrics }) => {
    const { species, year, gear, season, design, unit } = metrics;
    const values = Object.fromEntries(METRIC_NAMES.map((name) => [name, metrics[name]?.value]));
    return {
      waterbody,
      species,
      year,
      gear,
      season,
      peers: JSON.stringify([species, gear, season, design, unit]),
      values,
      metrics,
    };
  });
  await copyInto(tx, surveyMetrics, rows);
}

export async function listSurveyMetrics(
  db: Queries,
  filter: { waterbody?: string; species?: string; year?: number; gear?: string },
  page: PageRequest,
): Promise<Page<MetricsAmongPeers>> {
  const { waterbody, species, year, gear, season, peers, values } = surveyMetrics;
  const query = db
    .select({ row: surveyMetrics, id: waterbodies.waterbody })
    .from(surveyMetrics)
    .innerJoin(waterbodies, eq(waterbodies.key, waterbody))
    .$dynamic();
  const where = [
    identifiedBy(waterbody, filter.waterbody),
    matching(species, filter.species && canonicalSpecies(filter.species)),
    matching(year, filter.year),
    matching(gear, filter.gear),
  ];
  const by = [waterbody, species, year, gear, season];
  const found = await paginate(
    query,
    { by, keyOf: ({ row }) => [row.waterbody, row.species, row.year, row.gear, row.season], where },
    page,
  );

  const alike = await db
    .select({ peers, values })
    .from(surveyMetrics)
    .where(isAnyOf(peers, [...new Set(found.items.map(({ row }) => row.peers))]));
  const byPeers = new Map(
    [...groupBy(alike, (one) => one.peers)].map(([name, all]) => [
      name,
      all.map((one) => one.values),
    ]),
  );
  return mapPage(found, ({ id, row }) => ({
    waterbody: id,
    metrics: row.metrics,
    peers: byPeers.get(row.peers) ?? [],
  }));
}
