import {
  at,
  type Basis,
  type Estimable,
  inverseCrossProduct,
  mean,
  notEstimable,
  orthonormalBasis,
  sumOfProducts,
  tPValue,
  tQuantile,
  variance,
} from "@yearclass/stats";
import { type Coefficients, type Curve, isAdmissible, toVector } from "./curves.ts";
import { type Design, fittedResponse, responseSlopes, selectRows } from "./design.ts";
import { type Estimate, prepareFitter } from "./fitter.ts";
import {
  aicc,
  equationOf,
  type ParameterEstimate,
  parameterNames,
  type RowSet,
  type StockRecruitModel,
} from "./model.ts";
import { extent, type Pair } from "./pairs.ts";
import type { StockRecruitSettings } from "./settings.ts";

/** The rows that a set of models is compared on. */
export interface Sample {
  rows: RowSet;
  pairs: Pair[];
  spawners: Float64Array;
  response: Float64Array;
  covariates: Map<string, Float64Array>;
}

/** A model as it is stored, beside what further work on it needs. */
export interface Fit {
  model: StockRecruitModel;
  sample: Sample;
  design: Design;
  estimate: Estimate;
}

/** Small samples have rugged surfaces and are cheap, so they are searched from every γ. */
const RUGGED_BELOW_ROWS = 200;
/** A larger sample takes its start from about this many of its rows. */
const PILOT_ROWS = 2000;

export function fitModel(
  sample: Sample,
  curve: Curve,
  covariates: string[],
  settings: StockRecruitSettings,
  nested?: Coefficients,
): Estimable<Fit> {
  const n = sample.pairs.length;
  const k = 2 + curve.free.length + covariates.length;
  if (n < k + 2) {
    const reason = `With ${k} parameters, σ among them, it needs ${k + 2} pairs and has ${n}.`;
    return notEstimable("too_few_rows", reason);
  }
  const { min, max } = extent(sample.spawners);
  if (curve.free.length > 0 && max < min * (1 + 1e-8)) {
    const reason = "Spawners are the same in every pair, so they cannot shape a curve.";
    return notEstimable("constant_spawners", reason);
  }

  const columns = covariates.flatMap((name) => sample.covariates.get(name) ?? []);
  const design = { curve, errors: settings.errors, spawners: sample.spawners, covariates: columns };
  const estimate = bestEstimate(design, sample.response, nested);
  const basis = estimate && tangentBasis(design, estimate);
  if (!estimate || !basis) {
    const reason =
      covariates.length > 0
        ? "A covariate is a combination of the other terms. Leave one of them out."
        : "Spawners take too few distinct values, or too narrow a range, for this curve.";
    return notEstimable("collinear", reason);
  }

  const fit = { sample, design, estimate };
  const model = describeModel(fit, basis, covariates, settings);
  if (
    ![model.aicc, ...toVector(curve, estimate), ...model.covariance.flat()].every(Number.isFinite)
  ) {
    return notEstimable("out_of_range", "The fit needs numbers too large to hold.");
  }
  return { estimable: true, model, ...fit };
}

function bestEstimate(
  design: Design,
  response: Float64Array,
  near?: Coefficients,
): Estimate | null {
  const fitter = prepareFitter(design);
  const rows = response.length;
  if (!fitter) return null;

  const stride = Math.floor(rows / PILOT_ROWS);
  if (stride > 1 && !design.curve.family.linear) {
    const inPilot = (row: number): boolean => row % stride === 0;
    const pilotResponse = response.filter((_, row) => inPilot(row));
    const pilot = prepareFitter(selectRows(design, inPilot))?.(pilotResponse, { fromGrid: 2 });
    if (pilot && !pilot.atLimit) {
      const estimate = fitter(response, { near: pilot, fromGrid: 0 });
      const sseOf = (fit: Coefficients): number => errorSum(design, response, fit);
      if (!near || sseOf(estimate) <= sseOf(near)) return estimate;
    }
  }
  return fitter(response, { near, fromGrid: rows < RUGGED_BELOW_ROWS ? Infinity : 2 });
}

export function residualsOf(
  design: Design,
  response: Float64Array,
  coefficients: Coefficients,
): Float64Array {
  return fittedResponse(design, coefficients).map((fitted, row) => at(response, row) - fitted);
}

function errorSum(design: Design, response: Float64Array, coefficients: Coefficients): number {
  const residuals = residualsOf(design, response, coefficients);
  return sumOfProducts(residuals, residuals);
}

/** The basis of the Jacobian. Where the data cannot move β and γ, their columns are left out. */
export function tangentBasis(design: Design, estimate: Estimate): Basis | null {
  const slopes = responseSlopes(design, estimate);
  const full = estimate.atLimit ? null : orthonormalBasis(slopes);
  if (full || design.curve.family.linear) return full;
  return orthonormalBasis(slopes.toSpliced(1, design.curve.free.length));
}

/** Residuals below this variance are rounding. AICc stops there, and so stays finite. */
function roundingVariance({ design, sample }: Pick<Fit, "design" | "sample">): number {
  return 1e-18 * (design.errors === "lognormal" ? 1 : mean(sample.response) ** 2);
}

export function isExact(fit: Fit): boolean {
  return fit.model.sigmaSquared <= roundingVariance(fit);
}

function describeModel(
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
