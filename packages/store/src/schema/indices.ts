import type { MetricName } from "@yearclass/domain";
import type { RecruitmentHistory } from "@yearclass/recruitment";
import type { SurveyMetrics } from "@yearclass/surveys";
import { sql } from "drizzle-orm";
import {
  doublePrecision,
  index,
  integer,
  json,
  pgTable,
  primaryKey,
  text,
} from "drizzle-orm/pg-core";
import { keyOfWaterbody } from "./columns.ts";

export const indices = pgTable(
  "indices",
  {
    waterbody: keyOfWaterbody().notNull(),
    /** Empty where the index is not about a species. */
    species: text().notNull(),
    index: text().notNull(),
    year: integer().notNull(),
    /** Null when it is withheld. */
    value: doublePrecision(),
    se: doublePrecision(),
    n: integer(),
    unit: text(),
    relativeSe: doublePrecision(),
    notes: json().$type<string[]>().notNull(),
    withheld: json().$type<{ code: string; reason: string }>(),
    sources: json().$type<string[]>().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.waterbody, table.species, table.index, table.year] }),
    index("indices_by_series").on(table.index, table.species),
    index("indices_withheld").on(table.waterbody).where(sql`withheld is not null`),
  ],
);

export const recruitmentHistories = pgTable(
  "recruitment_histories",
  {
    waterbody: keyOfWaterbody().notNull(),
    species: text().notNull(),
    history: json().$type<RecruitmentHistory>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.waterbody, table.species] })],
);

export const surveyMetrics = pgTable(
  "survey_metrics",
  {
    waterbody: keyOfWaterbody().notNull(),
    species: text().notNull(),
    year: integer().notNull(),
    gear: text().notNull(),
    season: text().notNull(),
    /** Names the surveys that it can be compared with. */
    peers: text().notNull(),
    /** Its single numbers, which are all that a comparison reads. */
    values: json().$type<Partial<Record<MetricName, number>>>().notNull(),
    metrics: json().$type<SurveyMetrics>().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.waterbody, table.species, table.year, table.gear, table.season] }),
    index("survey_metrics_by_peers").on(table.peers),
  ],
);
