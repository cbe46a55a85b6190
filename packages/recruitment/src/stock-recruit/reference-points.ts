import {
  at,
  dot,
  estimableSchema,
  extent,
  finiteOrNull,
  mean,
  notEstimable,
  OpenInterval,
  percentileInterval,
  quadraticForm,
  tQuantile,
} from "@yearclass/stats";
import { z } from "zod";
import { type Coefficients, type Curve, CurveName, fromVector, toVector } from "./curves.ts";
import type { Fit } from "./fit.ts";
import { modelTitle } from "./model.ts";
import { type Refits, RUNAWAY_RATIO } from "./resample.ts";

const ReferencePoint = z.object({ estimate: z.number(), ...OpenInterval.shape });
type ReferencePoint = z.infer<typeof ReferencePoint>;

export const ReferencePoints = estimableSchema({
  curve: CurveName,
  maxRecruits: ReferencePoint.describe("The curve's peak or asymptote, at mean covariates."),
  spawnersAtMax: ReferencePoint.nullable().describe("Null where the maximum is an asymptote."),
  spawnersAtHalfMax: ReferencePoint,
  intervals: z.enum(["bootstrap", "delta"]),
  peakObserved: z.boolean().describe("False where the maximum lies beyond the observed spawners."),
});
export type ReferencePoints = z.infer<typeof ReferencePoints>;

type Levels = Record<"maxRecruits" | "spawnersAtMax" | "spawnersAtHalfMax", number>;

export function referencePoints(fit: Fit, replicates: Refits, confidence: number): ReferencePoints {
  const { model, design, estimate } = fit;
  const none = (code: string, fault: string): ReferencePoints =>
    notEstimable(code, `No reference point is drawn from ${modelTitle(model)}, as it ${fault}.`);
  if (!model.identified) return none("not_identified", "is not identified");
  if (!model.admissible) return none("not_admissible", "is not admissible");

  const meanTerms = design.covariates.map(mean);
  const levelsAt = (coefficients: Coefficients): Levels =>
    levelsOf(design.curve, coefficients, meanTerms);
  const levels = levelsAt(estimate);
  if (!Number.isFinite(levels.maxRecruits)) return none("no_maximum", "rises without limit");

  const resampled = replicates.estimable ? replicates.estimates.map(levelsAt) : null;
  const pointOf = (name: keyof Levels): ReferencePoint => {
    const value = levels[name];
    if (!resampled) return deltaInterval(fit, (near) => levelsAt(near)[name], confidence);
    const values = Float64Array.from(resampled, ({ [name]: level }) =>
      level < value / RUNAWAY_RATIO ? 0 : level < value * RUNAWAY_RATIO ? level : Infinity,
    );
    return { estimate: value, ...percentileInterval(values.sort(), confidence) };
  };
  return {
    estimable: true,
    curve: model.curve,
    maxRecruits: pointOf("maxRecruits"),
    spawnersAtMax: Number.isFinite(levels.spawnersAtMax) ? pointOf("spawnersAtMax") : null,
    spawnersAtHalfMax: pointOf("spawnersAtHalfMax"),
    intervals: resampled ? "bootstrap" : "delta",
    peakObserved: levels.spawnersAtMax <= extent(design.spawners).max,
  };
}

/** A replicate with no maximum has infinite levels, so that it widens the interval. */
function levelsOf(curve: Curve, coefficients: Coefficients, meanTerms: number[]): Levels {
  const { family } = curve;
  const lnScale = coefficients.lnAlpha + dot(coefficients.effects, meanTerms);
  const spawnersAtMax = family.spawnersAtPeak(coefficients);

  if (!family.linear && coefficients.gamma === 1) {
    const spawnersAtHalfMax = 1 / coefficients.beta;
    return { maxRecruits: Math.exp(lnScale) * spawnersAtHalfMax, spawnersAtMax, spawnersAtHalfMax };
  }
  if (spawnersAtMax === 0 || spawnersAtMax === Infinity) {
    return { maxRecruits: Infinity, spawnersAtMax, spawnersAtHalfMax: spawnersAtMax };
  }

  const lnPeak = family.lnRecruits(spawnersAtMax, coefficients);
  let below = 0;
  let above = spawnersAtMax;
  for (let halving = 0; halving < 48; halving++) {
    const middle = (below + above) / 2;
    if (family.lnRecruits(middle, coefficients) < lnPeak - Math.LN2) below = middle;
    else above = middle;
  }
  return { maxRecruits: Math.exp(lnScale + lnPeak), spawnersAtMax, spawnersAtHalfMax: above };
}

/** The delta method on the logarithm, which keeps the interval positive. */
function deltaInterval(
  { design: { curve }, model, estimate: fitted }: Fit,
  levelAt: (coefficients: Coefficients) => number,
  confidence: number,
): ReferencePoint {
  const vector = toVector(curve, fitted);
  const slopes = vector.map((value, j) => {
    const step = 1e-3 * Math.sqrt(at(at(model.covariance, j), j));
    const lnLevel = (shift: number): number =>
      Math.log(levelAt(fromVector(curve, vector.with(j, value + shift))));
    return (lnLevel(step) - lnLevel(-step)) / (2 * step);
  });
  const t = tQuantile((1 + confidence) / 2, model.df);
  const factor = Math.exp(t * Math.sqrt(quadraticForm(model.covariance, slopes)));
  const estimate = levelAt(fitted);
  return {
    estimate,
    lower: finiteOrNull(estimate / factor),
    upper: finiteOrNull(estimate * factor),
  };
}
