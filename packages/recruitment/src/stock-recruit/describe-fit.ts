import {
  at,
  type Basis,
  extent,
  inverseCrossProduct,
  tPValue,
  tQuantile,
  variance,
} from "@yearclass/stats";
import { type Curve, isAdmissible, toVector } from "./curves.ts";
import { errorSum, type Fit, roundingVariance } from "./fit.ts";
import {
  aicc,
  equationOf,
  type ParameterEstimate,
  parameterNames,
  type StockRecruitModel,
} from "./model.ts";
import type { StockRecruitSettings } from "./settings.ts";

/** A fit as it is stored: its estimates with their errors, its AICc, and whether it is identified. */
export function describeFit(
  fit: Omit<Fit, "model">,
  basis: Basis,
  covariates: string[],
  settings: StockRecruitSettings,
): StockRecruitModel {
  const { sample, design, estimate } = fit;
  const { curve } = design;
  const values = toVector(curve, estimate);
  const n = sample.pairs.length;
  const df = n - values.length;
  const sse = errorSum(design, sample.response, estimate);
  const totalVariance = variance(sample.response);

  const held = values.length - basis.vectors.length;
  const withHeld = <Item>(items: Item[], filler: Item): Item[] =>
    items.toSpliced(1, 0, ...Array.from({ length: held }, () => filler));
  const unscaled = withHeld(
    inverseCrossProduct(basis).map((row) => withHeld(row, 0)),
    values.map(() => 0),
  );
  const spreads = unscaled.map((row, j) => Math.sqrt(at(row, j)));
  const meanSquare = Math.max(sse / df, roundingVariance(fit));

  const t = tQuantile((1 + settings.confidence) / 2, df);
  const estimates = parameterNames(curve.name, covariates).map((name, j): ParameterEstimate => {
    const value = at(values, j);
    const se = at(spreads, j) * Math.sqrt(meanSquare);
    if ((held > 0 && j <= held) || !(se > 0)) {
      return { name, estimate: value, se: null, lower: null, upper: null, p: null };
    }
    const p = tPValue(value / se, df);
    return { name, estimate: value, se, lower: value - t * se, upper: value + t * se, p };
  });
  const notIdentifiedBecause = held > 0 ? limitReached(fit) : ridgeFound(curve, estimates);

  return {
    curve: curve.name,
    covariates,
    equation: equationOf(curve.name, covariates, settings.covariateForm),
    parameters: Object.fromEntries(estimates.map(({ name, estimate }) => [name, estimate])),
    sse,
    aicc: aicc(Math.max(sse / n, roundingVariance(fit)), values.length + 1, n),
    rows: sample.rows,
    pairs: n,
    deltaAicc: 0,
    weight: 1,
    k: values.length + 1,
    df,
    sigmaSquared: sse / n,
    rSquared: totalVariance > roundingVariance(fit) ? 1 - sse / (totalVariance * (n - 1)) : null,
    admissible: isAdmissible(curve, estimate),
    identified: notIdentifiedBecause === null,
    notIdentifiedBecause,
    estimates,
    correlations:
      held > 0
        ? null
        : unscaled.map((row, j) => row.map((x, k) => x / (at(spreads, j) * at(spreads, k)))),
    covariance: unscaled.map((row) => row.map((x) => x * meanSquare)),
  };
}

function limitReached({ design, estimate }: Omit<Fit, "model">): string {
  const { min, max } = extent(design.spawners);
  if (estimate.beta * max < 1e-6) return "β runs to zero, where it becomes the proportional line";
  if (estimate.beta * min > 1e6) {
    const limit = design.curve.free.includes("gamma") ? "a power curve" : "constant recruitment";
    return `β runs to infinity, where it becomes ${limit}`;
  }
  return estimate.atLimit
    ? `γ runs to ${estimate.gamma > 1 ? "infinity, where the curve is a cliff" : "zero"}`
    : "its parameters can be traded for one another without changing the fit";
}

/**
 * Shepherd is on a ridge where β or γ lies within two standard errors of zero (Iles 1994, section
 * 7.1). Beverton-Holt has no ridge to slide along, and only a nearly flat profile counts.
 */
function ridgeFound(curve: Curve, estimates: ParameterEstimate[]): string | null {
  if (curve.family.linear) return null;
  const widest = curve.free.length > 1 ? 0.5 : 10;
  const loose = estimates
    .slice(1, 1 + curve.free.length)
    .find(({ estimate, se }) => se === null || se > widest * estimate);
  return loose ? `it sits on a ridge, where a wide range of ${loose.name} fits as well` : null;
}
