import { z } from "zod";
import { at, range } from "./arrays.ts";
import { normalCdf, normalQuantile } from "./distributions.ts";
import { estimableSchema, notEstimable } from "./estimable.ts";
import { dot } from "./linear-model.ts";
import { type Basis, inverseCrossProduct, orthonormalBasis } from "./projection.ts";
import { correlation, variance } from "./summaries.ts";

export const Influence = z.object({
  leverage: z.number(),
  studentized: z.number().nullable().describe("Null where the fit must pass through the row."),
  cooksDistance: z.number().nullable(),
});
export type Influence = z.infer<typeof Influence>;

/** Each row's leverage, internally studentized residual and Cook's (1977) distance. */
export function influenceOfRows(residuals: ArrayLike<number>, { vectors }: Basis): Influence[] {
  const meanSquare = dot(residuals, residuals) / (residuals.length - vectors.length);

  return range(0, residuals.length).map((row) => {
    const leverage = vectors.reduce((total, vector) => total + at(vector, row) ** 2, 0);
    if (leverage > 1 - 1e-10 || !(meanSquare > 0)) {
      return { leverage, studentized: null, cooksDistance: null };
    }
    const studentized = at(residuals, row) / Math.sqrt(meanSquare * (1 - leverage));
    const cooksDistance = (studentized ** 2 * leverage) / (vectors.length * (1 - leverage));
    return { leverage, studentized, cooksDistance };
  });
}

/** 1 / (1 − R²) of each predictor on the others and an intercept. Null where they are collinear. */
export function varianceInflation(
  predictors: readonly (number[] | Float64Array)[],
): number[] | null {
  const rows = predictors[0]?.length ?? 0;
  if (rows === 0) return [];
  const basis = orthonormalBasis([new Float64Array(rows).fill(1), ...predictors]);
  if (!basis) return null;
  const inverse = inverseCrossProduct(basis);
  return predictors.map(
    (values, j) => at(at(inverse, j + 1), j + 1) * variance(values) * (rows - 1),
  );
}

export const NormalScoresTest = estimableSchema({
  correlation: z.number().describe("Of the ordered residuals with their normal scores."),
  p: z.number().nullable().describe("Null beyond 5,000 values, where the approximation ends."),
});
export type NormalScoresTest = z.infer<typeof NormalScoresTest>;

/** The normal-scores test, with Royston's (1993) p-value for its square, Shapiro and Francia's W′. */
export function normalScoresTest(values: readonly number[]): NormalScoresTest {
  const n = values.length;
  if (n < 5) return notEstimable("too_few_rows", "The test needs five residuals or more.");
  const scores = range(1, n + 1).map((rank) => normalQuantile((rank - 3 / 8) / (n + 1 / 4)));
  const r = correlation(Float64Array.from(values).sort(), scores);
  if (r === null) return notEstimable("exact_fit", "The residuals are all equal.");

  const u = Math.log(n);
  const v = Math.log(u);
  const centre = -1.2725 + 1.0521 * (v - u);
  const spread = 1.0308 - 0.26758 * (v + 2 / u);
  const p = normalCdf((centre - Math.log(1 - r * r)) / spread);
  return { estimable: true, correlation: r, p: n <= 5000 ? p : null };
}

/**
 * Hougaard's (1985) skewness of each parameter of a nonlinear regression. His triple sum reduces to
 * the first two derivatives of the fitted values along one column of the covariance matrix.
 */
export function hougaardSkewness(
  fittedAt: (parameters: number[]) => Float64Array,
  estimates: readonly number[],
  covariance: readonly (readonly number[])[],
  meanSquare: number,
): number[] {
  const step = 1e-3;
  const centre = fittedAt([...estimates]);

  return covariance.map((column, j) => {
    const scale = step / Math.sqrt(at(column, j));
    const shifted = (sign: number): Float64Array =>
      fittedAt(estimates.map((value, k) => value + sign * scale * at(column, k)));
    const above = shifted(1);
    const below = shifted(-1);

    let total = 0;
    for (let i = 0; i < centre.length; i++) {
      const slope = (at(above, i) - at(below, i)) / (2 * step);
      total += (slope * (at(above, i) - 2 * at(centre, i) + at(below, i))) / step ** 2;
    }
    return (-3 * total) / meanSquare;
  });
}
