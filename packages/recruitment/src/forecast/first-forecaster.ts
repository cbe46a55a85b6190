import {
  type Estimable,
  groupBy,
  mean,
  normalCdf,
  normalQuantile,
  notEstimable,
  quantile,
  range,
  seededRandom,
  standardDeviation,
  sum,
} from "@yearclass/stats";
import { z } from "zod";
import type { RecruitmentData } from "../year-class-row.ts";
import { tabulateQuantiles } from "./quantiles.ts";
import type { ForecastSkill, RecruitmentForecast, RecruitmentPrediction } from "./results.ts";
import type { ForecastSettings } from "./settings.ts";

export const ForecastModel = z.object({
  currentYearClass: z.int(),
  weakBelow: z.number(),
  offset: z.number(),
  centre: z.number(),
  spread: z.number(),
  seed: z.union([z.number(), z.string()]),
  levels: z.array(z.object({ id: z.string(), level: z.number() })),
});
export type ForecastModel = z.infer<typeof ForecastModel>;

export interface ForecastRun {
  forecasts: RecruitmentForecast[];
  weakBelow: number;
  currentYearClass: number;
  skill: ForecastSkill;
  model: ForecastModel;
}

export const PredictionRequest = z.object({
  waterbody: z.string().optional(),
  yearClass: z.int().optional(),
  spawners: z.number().nonnegative().nullish(),
  covariates: z.record(z.string(), z.number()).optional(),
  stages: z.record(z.string(), z.number().nonnegative()).optional(),
});
export type PredictionRequest = z.infer<typeof PredictionRequest>;

export interface DrawRequest {
  waterbodies: readonly string[];
  yearClasses: readonly number[];
  draws: number;
  seed?: number | string;
}

/** `recruits[waterbody][yearClass][draw]`, in the order of the request. */
export interface RecruitmentDraws {
  recruits: number[][][];
}

export type HindcastRange = { last: number } | { from: number };

export function forecastRecruitment(
  data: RecruitmentData,
  settings: ForecastSettings,
  seed: number | string,
): Estimable<ForecastRun> {
  const rows = data.rows.flatMap((row) =>
    row.recruits === null ? [] : [{ ...row, recruits: row.recruits }],
  );
  const values = rows.map((row) => row.recruits);
  if (rows.length < 3 || !(standardDeviation(values) > 0))
    return notEstimable(
      "too_few_rows",
      "A forecast needs three differing observations of recruits.",
    );
  const offset = values.includes(0) ? mean(values) / 20 : 0;
  const logs = values.map((value) => Math.log(value + offset));
  const centre = mean(logs);
  const levels = [...groupBy(rows, (row) => row.waterbody)].map(([id, own]) => ({
    id,
    level: (centre + sum(own.map((row) => Math.log(row.recruits + offset)))) / (own.length + 1),
  }));
  const currentYearClass = rows.reduce((latest, row) => Math.max(latest, row.yearClass), 0);
  const weakBelow = settings.weakBelow ?? quantile(values, 0.25);
  const model = {
    currentYearClass,
    weakBelow,
    offset,
    centre,
    spread: standardDeviation(logs),
    seed,
    levels,
  };
  const reported = new Set(
    rows.filter((row) => row.yearClass === currentYearClass).map((row) => row.waterbody),
  );
  const forecasts = data.waterbodies.flatMap(({ id }) =>
    range(currentYearClass + Number(reported.has(id)), currentYearClass + 5).map((yearClass) => ({
      ...predict(model, { waterbody: id, yearClass }),
      waterbody: id,
    })),
  );
  return {
    estimable: true,
    forecasts,
    weakBelow,
    currentYearClass,
    model,
    skill: notEstimable("no_hindcast", "This forecaster has no hindcast."),
  };
}

function predict(model: ForecastModel, request: PredictionRequest): RecruitmentPrediction {
  const level = model.levels.find(({ id }) => id === request.waterbody)?.level ?? model.centre;
  const quantiles = tabulateQuantiles((p) =>
    Math.max(0, Math.exp(level + model.spread * normalQuantile(p)) - model.offset),
  );
  const below = (recruits: number): number =>
    normalCdf((Math.log(recruits + model.offset) - level) / model.spread);
  return {
    waterbody: request.waterbody ?? null,
    yearClass: request.yearClass ?? model.currentYearClass + 1,
    median: quantiles["0.5"],
    mean: mean(Object.values(quantiles)),
    quantiles,
    pZero: below(0),
    pWeak: below(model.weakBelow),
    basis: "The waterbody's mean, drawn towards the region's.",
    extrapolation: [],
  };
}

export function predictRecruitment(
  model: ForecastModel,
  request: PredictionRequest,
): Estimable<RecruitmentPrediction> {
  return { estimable: true, ...predict(model, request) };
}

export function drawRecruitment(
  model: ForecastModel,
  request: DrawRequest,
): Estimable<RecruitmentDraws> {
  const random = seededRandom(request.seed ?? model.seed);
  const recruits = request.waterbodies.map((waterbody) => {
    const level = model.levels.find(({ id }) => id === waterbody)?.level ?? model.centre;
    return request.yearClasses.map(() =>
      range(0, request.draws).map(() =>
        Math.max(0, Math.exp(level + model.spread * random.normal()) - model.offset),
      ),
    );
  });
  return { estimable: true, recruits };
}
