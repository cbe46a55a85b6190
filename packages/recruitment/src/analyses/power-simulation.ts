import { type Random, range, tQuantile } from "@yearclass/stats";

/** The true relationship, on logarithms, with the index measured from the mean of its logarithm. */
export interface Scenario {
  indexSd: number;
  lnRecruits(lnIndex: number): number;
  /** Where the prediction error is measured. */
  poorLnIndex: number;
}

export interface Outcome {
  /** The share of series in which slope 0 is rejected. */
  power: number;
  /** The share in which slope 1 is rejected. */
  powerCompensation: number;
  /** The mean squared error of the fitted line at the poor index. */
  lineError: number;
}

interface SimulatedSurveys {
  addYear(): void;
  /** Regresses every series so far, with errors of this SD on ln R. Needs three years or more. */
  outcome(errorSd: number, alpha: number): Outcome;
}

/**
 * Survey series that grow a year at a time. Each keeps only running sums of its index x, expected
 * recruits g and unit errors e, from which the regression follows for any size of error. So one
 * pass answers a whole table, and no cell depends on which others were asked for.
 */
export function simulateSurveys(
  scenario: Scenario,
  count: number,
  random: Random,
): SimulatedSurveys {
  const series = range(0, count).map(() => ({
    x: 0,
    g: 0,
    e: 0,
    xx: 0,
    gg: 0,
    ee: 0,
    xg: 0,
    xe: 0,
    ge: 0,
  }));
  const poorLnRecruits = scenario.lnRecruits(scenario.poorLnIndex);
  let years = 0;

  function addYear(): void {
    years++;
    for (const sums of series) {
      const x = scenario.indexSd * random.normal();
      const g = scenario.lnRecruits(x);
      const e = random.normal();
      sums.x += x;
      sums.g += g;
      sums.e += e;
      sums.xx += x * x;
      sums.gg += g * g;
      sums.ee += e * e;
      sums.xg += x * g;
      sums.xe += x * e;
      sums.ge += g * e;
    }
  }

  function outcome(errorSd: number, alpha: number): Outcome {
    const critical = tQuantile(1 - alpha / 2, years - 2) ** 2;
    let related = 0;
    let compensated = 0;
    let squaredErrors = 0;

    for (let draw = 0; draw < 2 * count; draw++) {
      // Each series also counts with its errors reversed, which cancels much of the sampling noise.
      const { x, g, e, xx, gg, ee, xg, xe, ge } = series[draw >> 1] as (typeof series)[number];
      const scale = draw % 2 === 0 ? errorSd : -errorSd;
      const y = g + scale * e;
      const sxx = xx - (x * x) / years;
      const sxy = xg + scale * xe - (x * y) / years;
      const syy = gg + scale * (2 * ge + scale * ee) - (y * y) / years;
      const slope = sxy / sxx;
      const threshold = (critical * (syy - slope * sxy)) / (years - 2) / sxx;
      if (slope * slope > threshold) related++;
      if ((slope - 1) ** 2 > threshold) compensated++;
      squaredErrors +=
        ((y - slope * x) / years + slope * scenario.poorLnIndex - poorLnRecruits) ** 2;
    }
    return {
      power: related / (2 * count),
      powerCompensation: compensated / (2 * count),
      lineError: squaredErrors / (2 * count),
    };
  }
  return { addYear, outcome };
}
