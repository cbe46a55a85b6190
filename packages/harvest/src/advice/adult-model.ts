import { at, dot, groupBy, range, sum } from "@yearclass/stats";
import { determinant, inverse, Matrix } from "ml-matrix";
import { COLUMNS, type Dynamics, type Filtered, filterAdults } from "./adult-filter.ts";
import type { AdultSeries } from "./adult-series.ts";

export interface AdultModel extends Dynamics {
  /** Of 1, ln(area), recruitment's level and the year classes' strength. */
  coefficients: number[];
  covariance: number[][];
  /** The correlation between two waterbodies' surprises in one year. */
  synchrony: number;
  estimates: number;
}

const PREDICTORS = COLUMNS - 1;

// Weak priors decide only where there are a handful of estimates. The intercept has none.
const COEFFICIENT_PRECISIONS = [0, 1 / 0.5 ** 2, 1 / 0.5 ** 2, 1 / 0.5 ** 2];
const DYNAMICS_PRIORS = [
  { centre: Math.log(0.6), sd: 0.6 },
  { centre: Math.log(0.4), sd: 0.5 },
  { centre: 1.2, sd: 1 },
];
const SYNCHRONY_PRIOR = { centre: 0.2, pairs: 20 };

/** Three variances are well known from this many waterbodies. The regression uses all. */
const WATERBODIES_FOR_DYNAMICS = 500;

/** Needs one estimate or more. */
export function fitAdultModel(all: readonly AdultSeries[]): AdultModel {
  const surveyed = all.filter(({ observations }) => observations.length > 0);
  const step = Math.ceil(surveyed.length / WATERBODIES_FOR_DYNAMICS);
  const sample = surveyed.filter((_, position) => position % step === 0);
  const innovationsOf = (series: AdultSeries[], dynamics: Dynamics) =>
    series.flatMap((one) => filterAdults(one, dynamics).innovations);

  const best = compassSearch(
    DYNAMICS_PRIORS.map(({ centre }) => centre),
    (point) =>
      solveRegression(innovationsOf(sample, dynamicsAt(point))).deviance +
      sum(DYNAMICS_PRIORS.map(({ centre, sd }, j) => ((at(point, j) - centre) / sd) ** 2)),
  );

  const dynamics = dynamicsAt(best);
  const innovations = innovationsOf(surveyed, dynamics);
  const { coefficients, covariance } = solveRegression(innovations);
  const synchrony = synchronyOf(innovations, coefficients);
  return { ...dynamics, coefficients, covariance, synchrony, estimates: innovations.length };
}

function dynamicsAt(point: number[]): Dynamics {
  return {
    levelSd: Math.exp(at(point, 0)),
    swingSd: Math.exp(at(point, 1)),
    persistence: 1 / (1 + Math.exp(-at(point, 2))),
  };
}

/** Generalised least squares, with the restricted deviance (Harville 1977). */
function solveRegression(innovations: Filtered["innovations"]) {
  const products = new Float64Array(COLUMNS * COLUMNS);
  let lnVariances = 0;
  for (const { columns, variance } of innovations) {
    lnVariances += Math.log(variance);
    for (let j = 0; j < COLUMNS; j++) {
      const weighted = (columns[j] as number) / variance;
      for (let k = 0; k < COLUMNS; k++) {
        const cell = j * COLUMNS + k;
        products[cell] = (products[cell] as number) + weighted * (columns[k] as number);
      }
    }
  }

  const product = (j: number, k: number) => at(products, j * COLUMNS + k);
  const predictors = range(0, PREDICTORS);
  const information = new Matrix(predictors.map((j) => predictors.map((k) => product(j, k))));
  information.add(Matrix.diag(COEFFICIENT_PRECISIONS));
  const withAdults = predictors.map((j) => product(j, PREDICTORS));
  const covariance = inverse(information).to2DArray();
  const coefficients = covariance.map((row) => dot(row, withAdults));
  const squares = product(PREDICTORS, PREDICTORS) - dot(coefficients, withAdults);
  const deviance = lnVariances + Math.log(determinant(information)) + squares;
  return { coefficients, covariance, deviance };
}

/** The mean product of standardised surprises, over all pairs of waterbodies in the same year. */
function synchronyOf(innovations: Filtered["innovations"], coefficients: number[]): number {
  let pairs = SYNCHRONY_PRIOR.pairs;
  let products = SYNCHRONY_PRIOR.centre * pairs;
  for (const ofYear of groupBy(innovations, ({ year }) => year).values()) {
    const scores = ofYear.map(
      ({ columns, variance }) =>
        (at(columns, PREDICTORS) - dot(coefficients, columns)) / Math.sqrt(variance),
    );
    products += (sum(scores) ** 2 - dot(scores, scores)) / 2;
    pairs += (scores.length * (scores.length - 1)) / 2;
  }
  return Math.min(1, Math.max(0, products / pairs));
}

/** Steps along each axis while that helps, and halves the step when it does not. */
function compassSearch(start: number[], loss: (point: number[]) => number): number[] {
  let best = { point: start, loss: loss(start) };
  for (let step = 0.5; step > 0.01; ) {
    const before = best;
    for (const axis of start.keys()) {
      for (const move of [step, -step]) {
        const point = best.point.with(axis, at(best.point, axis) + move);
        const trial = { point, loss: loss(point) };
        if (trial.loss < best.loss) best = trial;
      }
    }
    if (best === before) step /= 2;
  }
  return best.point;
}
