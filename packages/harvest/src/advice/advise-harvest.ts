import {
  at,
  compareText,
  mean,
  notEstimable,
  range,
  seededRandom,
  sortedQuantile,
  sum,
  tQuantile,
} from "@yearclass/stats";
import type { z } from "zod";
import {
  type AdultForecast,
  degreesOfFreedom,
  drawTotals,
  forecastAdults,
} from "./adult-forecast.ts";
import { type AdultModel, fitAdultModel } from "./adult-model.ts";
import { type AdultSeries, adultSeries } from "./adult-series.ts";
import { type AdviceInputs, HarvestSettings, type WaterbodyHistory } from "./advice-inputs.ts";
import { creelExploitation } from "./creel-exploitation.ts";
import type { HarvestAdvice, RegionAdvice, WaterbodyAdvice, YearAdvice } from "./harvest-advice.ts";

interface Context extends AdviceInputs {
  settings: HarvestSettings;
  model: AdultModel;
  years: number[];
  /** Quantiles of the standard t, by probability. */
  t: Map<number, number>;
}

interface Advised {
  advice: WaterbodyAdvice;
  forecasts: AdultForecast[];
}

const [LOWER, UPPER] = [0.05, 0.95];

/** Forecasts every waterbody's adults, and the harvest that is unlikely to take too many of them. */
export function adviseHarvest(
  inputs: AdviceInputs,
  given: z.input<typeof HarvestSettings> = {},
  seed: number | string = 1,
): HarvestAdvice {
  const settings = HarvestSettings.parse(given);
  const waterbodies = inputs.waterbodies.toSorted((left, right) => compareText(left.id, right.id));
  const series = adultSeries({ ...inputs, waterbodies }, settings);
  if (series.every(({ observations }) => observations.length === 0)) {
    const reason =
      "No waterbody has an adult estimate above zero. Name the assessment's spawners, and import adult surveys.";
    return notEstimable("no_adults", reason);
  }

  const model = fitAdultModel(series);
  const { rate, risk } = settings;
  const years = range(inputs.year, inputs.year + settings.years);
  const t = new Map(
    [0.5, LOWER, UPPER, risk].map((p) => [p, tQuantile(p, degreesOfFreedom(model))]),
  );
  const context = { ...inputs, settings, model, years, t };
  const advised = waterbodies.map((one, position) =>
    adviseWaterbody(one, at(series, position), context),
  );
  const { estimates, coefficients, levelSd, swingSd, persistence, synchrony } = model;

  return {
    estimable: true,
    year: inputs.year,
    scale: inputs.scale,
    rate,
    risk,
    waterbodies: advised.map(({ advice }) => advice),
    region: adviseRegion(advised, context, seed),
    model: {
      estimates,
      areaEffect: at(coefficients, 1),
      recruitLevelEffect: at(coefficients, 2),
      yearClassEffect: at(coefficients, 3),
      ...{ levelSd, swingSd, persistence, synchrony },
    },
    notes: notesOn(series, advised, context),
  };
}

function adviseWaterbody(
  history: WaterbodyHistory,
  series: AdultSeries,
  context: Context,
): Advised {
  const { unit, factor } = conversion(history, context);
  const forecasts = forecastAdults(series, context.model, context.years).map((forecast) => ({
    ...forecast,
    centre: forecast.centre + Math.log(factor),
  }));
  const latest = series.estimates.at(-1);
  const usual = factor * mean(series.estimates.map(({ value }) => value));

  const years = forecasts.map(({ centre, sharedSd, ownSd }, position) => {
    const quantile = (p: number) =>
      Math.exp(centre + (context.t.get(p) ?? 0) * Math.hypot(sharedSd, ownSd));
    const year = yearAdvice(at(context.years, position), quantile, context.settings);
    return { ...year, shareOfUsual: usual > 0 ? year.adults.atRisk / usual : null };
  });
  const advice: WaterbodyAdvice = {
    waterbody: history.id,
    unit,
    basis: latest ? "estimates" : "region",
    latestEstimate: latest
      ? {
          year: latest.year,
          value: latest.value * factor,
          se: latest.se ? latest.se * factor : null,
        }
      : null,
    creelHarvest: history.creelHarvests?.at(-1) ?? null,
    creelExploitation:
      unit === "fish" ? creelExploitation(history, series.estimates, factor, context.year) : null,
    years,
  };
  return { advice, forecasts };
}

function conversion({ areaHa }: WaterbodyHistory, { scale, unit }: AdviceInputs) {
  if (scale === "relative") return { unit: unit ?? "index units", factor: 1 };
  if (scale === "fish") return { unit: "fish", factor: 1 };
  return areaHa && areaHa > 0
    ? { unit: "fish", factor: areaHa }
    : { unit: "fish per ha", factor: 1 };
}

function yearAdvice(
  year: number,
  quantile: (p: number) => number,
  settings: HarvestSettings,
): YearAdvice {
  const atRisk = quantile(settings.risk);
  const adults = { median: quantile(0.5), lower: quantile(LOWER), upper: quantile(UPPER), atRisk };
  return { year, adults, safeHarvest: settings.rate * atRisk };
}

function adviseRegion(advised: Advised[], context: Context, seed: number | string): RegionAdvice {
  const { scale, settings, model, years } = context;
  if (scale === "relative") {
    return notEstimable(
      "relative_index",
      "The adult index is relative, so waterbodies cannot be added up.",
    );
  }
  const counted = advised.filter(({ advice }) => advice.unit === "fish");
  if (counted.length === 0) {
    return notEstimable("no_area", "No waterbody has an area. Give area_ha in a waterbodies file.");
  }

  const creeled = counted.map(({ advice }) => advice).filter((one) => one.creelHarvest);
  const forecasts = counted.map((one) => one.forecasts);
  const totals = drawTotals(forecasts, degreesOfFreedom(model), settings.draws, seededRandom(seed));
  return {
    estimable: true,
    waterbodies: counted.length,
    creelHarvest: {
      waterbodies: creeled.length,
      value: sum(creeled.map(({ creelHarvest }) => creelHarvest?.value ?? 0)),
      safeHarvest: sum(creeled.map((one) => at(one.years, 0).safeHarvest)),
    },
    years: totals.map((total, position) => ({
      ...yearAdvice(at(years, position), (p) => sortedQuantile(total, p), settings),
      sumOfWaterbodies: sum(counted.map(({ advice }) => at(advice.years, position).safeHarvest)),
    })),
  };
}

function notesOn(
  series: AdultSeries[],
  advised: Advised[],
  { scale, settings, model }: Context,
): string[] {
  const estimates = series.flatMap((one) => one.estimates);
  const zeros = estimates.filter(({ value }) => value === 0).length;
  const withoutSe = estimates.filter(({ se }) => se === undefined || se === null).length;
  const withoutArea = advised.filter(({ advice }) => advice.unit === "fish per ha").length;

  return [
    scale === "relative" &&
      "The adult index is relative, so this advice is too: it is in the index's unit, and is not a number of fish.",
    model.estimates < 20 &&
      `The region has few adult estimates (${model.estimates}), so the intervals rest partly on assumed variability.`,
    withoutSe > 0 &&
      `A CV of ${settings.assumedCv} is assumed for estimates with no SE (${withoutSe} of them).`,
    zeros > 0 && `Estimates of zero (${zeros} of them) count as half the region's smallest other.`,
    scale === "per-ha" &&
      withoutArea > 0 &&
      `Waterbodies with no area (${withoutArea} of them) are left out of the total.`,
  ].filter((note) => note !== false);
}
