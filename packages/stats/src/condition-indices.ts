import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { z } from "zod";
import { at, range } from "./arrays.ts";
import { correlation, sum } from "./summaries.ts";

export const ConditionIndex = z.object({
  eigenvalue: z.number(),
  conditionIndex: z.number(),
  proportions: z.array(z.number()).describe("Of each predictor's variance, in their order."),
});
export type ConditionIndex = z.infer<typeof ConditionIndex>;

/** Belsley, Kuh and Welsch's (1980) diagnostics of centred predictors that are not collinear. */
export function conditionIndices(predictors: readonly (readonly number[])[]): ConditionIndex[] {
  const correlations = predictors.map((x) => predictors.map((y) => correlation(x, y) ?? 0));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new Matrix(correlations),
    { assumeSymmetric: true },
  );
  const eigenvalues = realEigenvalues.map((value) => Math.max(value, Number.EPSILON));
  const shares = predictors.map((_, j) =>
    eigenvalues.map((eigenvalue, k) => eigenvectorMatrix.get(j, k) ** 2 / eigenvalue),
  );

  return range(0, predictors.length)
    .map((k) => ({
      eigenvalue: at(eigenvalues, k),
      conditionIndex: Math.sqrt(Math.max(...eigenvalues) / at(eigenvalues, k)),
      proportions: shares.map((share) => at(share, k) / sum(share)),
    }))
    .sort((left, right) => right.eigenvalue - left.eigenvalue);
}
