import {
  at,
  dot,
  estimableSchema,
  finiteOrNull,
  mean,
  median,
  notEstimable,
  type Random,
} from "@yearclass/stats";
import { z } from "zod";
import { Corrections, centresOf, DEGENERATE, simulationsFor } from "./bias-simulation.ts";
import { CurveName } from "./curves.ts";
import type { Fit } from "./fit.ts";
import { type Estimate, prepareFitter } from "./fitter.ts";
import type { Pair } from "./pairs.ts";

export const MeasurementErrorBias = estimableSchema({
  curve: CurveName,
  meanSpawnersCv: z.number(),
  pairsWithSe: z.int().describe("The others are given the median CV."),
  parameters: Corrections,
});
export type MeasurementErrorBias = z.infer<typeof MeasurementErrorBias>;

/** Multiples of the error variance that are added, and their weights in a quadratic taken to −1. */
const ADDED_VARIANCE = [0.5, 1, 1.5, 2];
const EXTRAPOLATION = { plain: 3, added: [-0.4, -1.8, -1.2, 1.4] };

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
