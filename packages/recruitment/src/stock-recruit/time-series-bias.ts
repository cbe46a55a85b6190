import {
  at,
  coefficientsOf,
  dot,
  estimableSchema,
  extent,
  finiteOrNull,
  notEstimable,
  orthonormalBasis,
  projectOut,
  type Random,
  range,
} from "@yearclass/stats";
import { z } from "zod";
import { Corrections, centresOf, DEGENERATE, simulationsFor } from "./bias-simulation.ts";
import { CurveName } from "./curves.ts";
import { type Fit, residualsOf } from "./fit.ts";
import { type Estimate, prepareFitter } from "./fitter.ts";
import { type Pair, pairsApart } from "./pairs.ts";

export const TimeSeriesBias = estimableSchema({
  curve: CurveName,
  maturityLagYears: z.int(),
  feedback: z.number().describe("The slope of ln S on ln R of that many years before."),
  simulations: z.int(),
  parameters: Corrections,
});
export type TimeSeriesBias = z.infer<typeof TimeSeriesBias>;

const MIN_LINKED_PAIRS = 10;
const MAX_ESTIMATED_LAG_YEARS = 8;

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
