import { at } from "@yearclass/stats";
import type { AdultSeries } from "./adult-series.ts";

/** How ln(adults) departs from the regression: by a lasting level, and by swings that fade. */
export interface Dynamics {
  levelSd: number;
  swingSd: number;
  /** The correlation of a swing from one year to the next. */
  persistence: number;
}

export const COLUMNS = 5;

/** An estimate is never treated as exact, so that two in one year cannot contradict each other. */
const LEAST_ERROR_VARIANCE = 1e-4;

export interface Filtered {
  /** Each estimate's surprise in every column, with its variance. */
  innovations: { year: number; columns: number[]; variance: number }[];
  /** What the estimates lead one to expect of each column in a later year. */
  ahead(year: number): { columns: number[]; variance: number };
}

/**
 * A Kalman filter of level and swing. It runs on the predictors as well as on ln(adults), which
 * leaves the regression to be solved afterwards for all waterbodies at once (de Jong 1991).
 */
export function filterAdults(series: AdultSeries, dynamics: Dynamics): Filtered {
  const { levelSd, swingSd, persistence } = dynamics;
  const level = new Array<number>(COLUMNS).fill(0);
  const swing = new Array<number>(COLUMNS).fill(0);
  let levelVariance = levelSd ** 2 + series.areaVariance;
  let swingVariance = swingSd ** 2;
  let covariance = 0;
  let now: number | undefined;

  function ahead(year: number) {
    const fade = now === undefined ? 0 : persistence ** (year - now);
    const laterSwingVariance = fade ** 2 * swingVariance + (1 - fade ** 2) * swingSd ** 2;
    return {
      fade,
      laterSwingVariance,
      columns: level.map((value, column) => value + fade * at(swing, column)),
      variance: levelVariance + 2 * fade * covariance + laterSwingVariance,
    };
  }

  const innovations = series.observations.map(({ year, columns, errorVariance }) => {
    const expected = ahead(year);
    const variance = expected.variance + Math.max(errorVariance, LEAST_ERROR_VARIANCE);
    const withLevel = levelVariance + expected.fade * covariance;
    const withSwing = expected.laterSwingVariance + expected.fade * covariance;

    const surprises = columns.map((value, column) => {
      const surprise = value - at(expected.columns, column);
      level[column] = at(level, column) + (withLevel / variance) * surprise;
      swing[column] = expected.fade * at(swing, column) + (withSwing / variance) * surprise;
      return surprise;
    });
    levelVariance -= withLevel ** 2 / variance;
    swingVariance = expected.laterSwingVariance - withSwing ** 2 / variance;
    covariance = expected.fade * covariance - (withLevel * withSwing) / variance;
    now = year;
    return { year, columns: surprises, variance };
  });
  return { innovations, ahead };
}
