import { addScaled, at } from "@yearclass/stats";
import type { Coefficients, Curve } from "./curves.ts";
import type { ErrorModel } from "./settings.ts";

/** A model and the values of its predictors: all that a fit needs but the recruits. */
export interface Design {
  curve: Curve;
  errors: ErrorModel;
  spawners: Float64Array;
  /** One column of terms for each covariate. */
  covariates: Float64Array[];
}

/** Recruits on the scale of the errors: ln R, or R itself under normal errors. */
export function toResponse(errors: ErrorModel, recruits: number): number {
  return errors === "lognormal" ? Math.log(recruits) : recruits;
}

export function fittedLnRecruits(design: Design, coefficients: Coefficients): Float64Array {
  const { family } = design.curve;
  const fitted = design.spawners.map(
    (spawners) => coefficients.lnAlpha + family.lnRecruits(spawners, coefficients),
  );
  for (const [j, column] of design.covariates.entries()) {
    addScaled(fitted, column, at(coefficients.effects, j));
  }
  return fitted;
}

export function fittedResponse(design: Design, coefficients: Coefficients): Float64Array {
  const fitted = fittedLnRecruits(design, coefficients);
  return design.errors === "lognormal" ? fitted : fitted.map(Math.exp);
}

/** The slope of ln R in each parameter, in the order of `toVector`. */
export function lnSlopes(design: Design, coefficients: Coefficients): Float64Array[] {
  const { curve, spawners, covariates } = design;
  const shape = curve.free.map((parameter) =>
    spawners.map((value) => curve.family.slope(parameter, value, coefficients)),
  );
  return [new Float64Array(spawners.length).fill(1), ...shape, ...covariates];
}

/** The Jacobian of the response. */
export function responseSlopes(design: Design, coefficients: Coefficients): Float64Array[] {
  const slopes = lnSlopes(design, coefficients);
  if (design.errors === "lognormal") return slopes;
  const fitted = fittedResponse(design, coefficients);
  return slopes.map((column) => column.map((slope, row) => slope * at(fitted, row)));
}

/** The same model on some of its rows. */
export function selectRows(design: Design, keep: (row: number) => boolean): Design {
  const select = (column: Float64Array): Float64Array => column.filter((_, row) => keep(row));
  return {
    ...design,
    spawners: select(design.spawners),
    covariates: design.covariates.map(select),
  };
}
