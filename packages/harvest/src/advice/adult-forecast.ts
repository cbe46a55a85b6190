import { at, dot, type Random } from "@yearclass/stats";
import { filterAdults } from "./adult-filter.ts";
import type { AdultModel } from "./adult-model.ts";
import type { AdultSeries } from "./adult-series.ts";

/** Student's t for the true ln(adults), with its spread in two independent parts. */
export interface AdultForecast {
  centre: number;
  /** What the region's waterbodies err by together: the year's conditions and the regression. */
  sharedSd: number;
  ownSd: number;
}

/** The priors on the variances are worth about this many estimates. */
const PRIOR_DEGREES_OF_FREEDOM = 4;

export function degreesOfFreedom({ estimates }: AdultModel): number {
  return PRIOR_DEGREES_OF_FREEDOM + estimates - 1;
}

export function forecastAdults(
  series: AdultSeries,
  model: AdultModel,
  years: number[],
): AdultForecast[] {
  const { coefficients, covariance, synchrony } = model;
  const filtered = filterAdults(series, model);

  return years.map((year) => {
    const expected = filtered.ahead(year);
    const unexplained = series.predictors(year).map((value, j) => value - at(expected.columns, j));
    const centre =
      series.offset + at(expected.columns, coefficients.length) + dot(coefficients, unexplained);
    const fromRegression = dot(
      unexplained,
      covariance.map((row) => dot(row, unexplained)),
    );
    const fromRecruits = at(coefficients, 3) ** 2 * series.signal.strengthVariance(year);
    const variance = expected.variance + fromRecruits;
    return {
      centre,
      sharedSd: Math.sqrt(synchrony * variance + fromRegression),
      ownSd: Math.sqrt((1 - synchrony) * variance),
    };
  });
}

/** Sorted draws of each year's sum over waterbodies, at a cost in proportion to their number. */
export function drawTotals(
  waterbodies: readonly AdultForecast[][],
  df: number,
  draws: number,
  random: Random,
): Float64Array[] {
  const widths = Float64Array.from({ length: draws }, () =>
    Math.sqrt(df / (2 * random.gamma(df / 2))),
  );
  const shared = widths.map((width) => width * random.normal());
  const own = new Float64Array(draws);
  const totals = at(waterbodies, 0).map(() => new Float64Array(draws));

  for (const years of waterbodies) {
    for (let draw = 0; draw < draws; draw++) own[draw] = (widths[draw] as number) * random.normal();
    for (const [position, { centre, sharedSd, ownSd }] of years.entries()) {
      const total = at(totals, position);
      for (let draw = 0; draw < draws; draw++) {
        const error = sharedSd * (shared[draw] as number) + ownSd * (own[draw] as number);
        total[draw] = (total[draw] as number) + Math.exp(centre + error);
      }
    }
  }
  return totals.map((total) => total.sort());
}
