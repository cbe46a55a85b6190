import {
  at,
  coefficientsOf,
  dot,
  estimableSchema,
  finiteOrNull,
  mean,
  median,
  notEstimable,
  orthonormalBasis,
  projectOut,
  type Random,
  range,
} from "@yearclass/stats";
import { z } from "zod";
import { CurveName } from "./curves.ts";
import { type Fit, residualsOf } from "./fit-model.ts";
import { type Estimate, prepareFitter } from "./fitter.ts";
import { extent, type Pair, pairsApart } from "./pairs.ts";
import { parameterColumns } from "./resample.ts";

const Corrections = z.array(
  z.object({
    name: z.string(),
    plain: z.number(),
    corrected: z.number().nullable().describe("Null where the refits ran to a limit of the curve."),
  }),
);

export const MeasurementErrorBias = estimableSchema({
  curve: CurveName,
  meanSpawnersCv: z.number(),
  pairsWithSe: z.int().describe("The others are given the median CV."),
  parameters: Corrections,
});
export type MeasurementErrorBias = z.infer<typeof MeasurementErrorBias>;

export const TimeSeriesBias = estimableSchema({
  curve: CurveName,
  maturityLagYears: z.int(),
  feedback: z.number().describe("The slope of ln S on ln R of that many years before."),
  simulations: z.int(),
  parameters: Corrections,
});
export type TimeSeriesBias = z.infer<typeof TimeSeriesBias>;

/** Multiples of the error variance that are added, and their weights in a quadratic taken to −1. */
const ADDED_VARIANCE = [0.5, 1, 1.5, 2];
const EXTRAPOLATION = { plain: 3, added: [-0.4, -1.8, -1.2, 1.4] };
const MIN_LINKED_PAIRS = 10;
const MAX_ESTIMATED_LAG_YEARS = 8;
const DEGENERATE = notEstimable(
  "collinear",
  "The curve cannot be fitted to the simulated spawners.",
);

/** Each simulated fit costs a pass over the pairs, and large samples need few. */
function simulationsFor(fit: Fit, most: number): number {
  return 2 * Math.ceil(Math.min(most, (most * 100) / fit.model.pairs) / 2);
}

/** SIMEX (Cook and Stefanski 1994), with lognormal error in the spawners. */
export function correctMeasurementError(fit: Fit, random: Random): MeasurementErrorBias {
  const { design, sample, estimate, model } = fit;
  const cvOf = ({ spawners, spawnersSe }: Pair): number | null =>
    typeof spawnersSe === "number" && spawnersSe >= 0 ? finiteOrNull(spawnersSe / spawners) : null;
  const known = sample.pairs.flatMap((pair) => cvOf(pair) ?? []);
  if (known.length < model.pairs / 2 || !known.some((cv) => cv > 0)) {
    const reason =
      "The correction needs standard errors of the spawners in half the pairs or more.";
    return notEstimable("no_standard_errors", reason);
  }
  const typical = median(known);
  const variances = sample.pairs.map((pair) => Math.log1p((cvOf(pair) ?? typical) ** 2));

  // The same draws serve every level and both signs, which steadies the extrapolation.
  const refits: Estimate[][] = ADDED_VARIANCE.map(() => []);
  for (let draw = 0; draw < simulationsFor(fit, 100); draw += 2) {
    const noise = variances.map(() => random.normal());
    for (const [level, multiple] of ADDED_VARIANCE.entries()) {
      for (const sign of [1, -1]) {
        const spawners = design.spawners.map((value, row) => {
          const added = multiple * at(variances, row);
          return value * Math.exp(sign * at(noise, row) * Math.sqrt(added) - added / 2);
        });
        const fitter = prepareFitter({ ...design, spawners });
        if (!fitter) return DEGENERATE;
        at(refits, level).push(fitter(sample.response, { near: estimate, fromGrid: 0 }));
      }
    }
  }

  const centres = refits.map((level) => centresOf(fit, level));
  const parameters = model.estimates.map(({ name, estimate: plain }, j) => {
    const added = centres.map((centre) => at(centre, j));
    const corrected = EXTRAPOLATION.plain * plain + dot(EXTRAPOLATION.added, added);
    return { name, plain, corrected: finiteOrNull(corrected) };
  });
  const pairsWithSe = known.length;
  return {
    estimable: true,
    curve: model.curve,
    meanSpawnersCv: mean(known),
    pairsWithSe,
    parameters,
  };
}

/** Means, or medians for the curves whose refits can run to a limit. */
function centresOf(fit: Fit, refits: readonly Estimate[]): number[] {
  return parameterColumns(fit, refits).map(fit.design.curve.family.linear ? mean : median);
}

/**
 * Walters' (1985) bias arises because recruits become spawners. The history is replayed with
 * resampled recruitment feeding back into the spawners, and the refits' mean error is subtracted.
 */
export function correctTimeSeriesBias(
  fit: Fit,
  maturityLagYears: number | null,
  random: Random,
): TimeSeriesBias {
  const { design, sample, estimate, model } = fit;
  if (design.errors === "normal") {
    const reason = "Normal errors would simulate negative recruits. Fit with lognormal errors.";
    return notEstimable("normal_errors", reason);
  }
  const lags = maturityLagYears ? [maturityLagYears] : range(1, MAX_ESTIMATED_LAG_YEARS + 1);
  const [renewal] = lags
    .flatMap((lag) => fitRenewal(sample.pairs, lag))
    .sort((left, right) => right.strength - left.strength);
  if (!renewal) {
    const reason = `The simulation needs ${MIN_LINKED_PAIRS} pairs, and a third of all, that follow earlier year classes of their waterbody.`;
    return notEstimable("too_few_years", reason);
  }

  const residuals = residualsOf(design, sample.response, estimate);
  const { min, max } = extent(design.spawners);
  const simulations = simulationsFor(fit, 400);
  const refits: Estimate[] = [];

  for (let simulation = 0; simulation < simulations; simulation++) {
    const spawners = design.spawners.slice();
    const response = sample.response.slice();
    const recruitShifts = new Float64Array(model.pairs);

    // Only departures from the observed history are propagated, so its harvests and trends remain.
    for (const [row, pair] of sample.pairs.entries()) {
      const link = renewal.links.get(row);
      if (link) {
        const carried = Math.log(at(spawners, link.previous) / at(design.spawners, link.previous));
        const shift =
          renewal.carryOver * carried + renewal.feedback * at(recruitShifts, link.parent);
        spawners[row] = Math.min(3 * max, Math.max(min / 3, pair.spawners * Math.exp(shift)));
      }
      const lnFitted =
        estimate.lnAlpha + design.curve.family.lnRecruits(at(spawners, row), estimate);
      response[row] = lnFitted + at(residuals, random.integer(model.pairs));
      recruitShifts[row] = at(response, row) - at(sample.response, row);
    }
    const fitter = prepareFitter({ ...design, spawners });
    if (!fitter) return DEGENERATE;
    refits.push(fitter(response, { near: estimate, fromGrid: 0 }));
  }

  const centres = centresOf(fit, refits);
  return {
    estimable: true,
    curve: model.curve,
    maturityLagYears: renewal.lag,
    feedback: renewal.feedback,
    simulations,
    parameters: model.estimates.map(({ name, estimate: plain }, j) => ({
      name,
      plain,
      corrected: finiteOrNull(2 * plain - at(centres, j)),
    })),
  };
}

/** Regresses ln S on last year's ln S and on ln R of `lag` years before. */
function fitRenewal(pairs: readonly Pair[], lag: number) {
  const previousOf = new Map(pairsApart(pairs, 1).map(([earlier, later]) => [later, earlier]));
  const linked = pairsApart(pairs, lag).flatMap(([parent, row]) => {
    const previous = previousOf.get(row);
    return previous === undefined ? [] : [{ row, parent, previous }];
  });
  if (linked.length < Math.max(MIN_LINKED_PAIRS, pairs.length / 3)) return [];

  const basis = orthonormalBasis([
    linked.map(() => 1),
    linked.map(({ previous }) => Math.log(at(pairs, previous).spawners)),
    linked.map(({ parent }) => Math.log(at(pairs, parent).recruits)),
  ]);
  if (!basis) return [];
  const residuals = Float64Array.from(linked, ({ row }) => Math.log(at(pairs, row).spawners));
  const coordinates = projectOut(basis, residuals);
  const [, carryOver = 0, feedback = 0] = coefficientsOf(basis, coordinates);
  const share = (slope: number): number => Math.min(1, Math.max(0, slope));

  return [
    {
      lag,
      links: new Map(linked.map((link) => [link.row, link])),
      carryOver: share(carryOver),
      feedback: share(feedback),
      /** The t statistic of the feedback. */
      strength: at(coordinates, 2) / Math.sqrt(dot(residuals, residuals) / (linked.length - 3)),
    },
  ];
}
