import {
  at,
  estimableSchema,
  fitRegression,
  notEstimable,
  PearsonTest,
  partialSumOfSquares,
  pearsonTest,
  RegressionTable,
} from "@yearclass/stats";
import { z } from "zod";
import type { AgeCount } from "./age-sample.ts";

export const EnvironmentScale = z.enum(["log10", "linear"]);

export const EnvironmentTerm = estimableSchema({
  scale: EnvironmentScale,
  residualCorrelation: PearsonTest.nullable().describe("With the untransformed values."),
  regression: RegressionTable,
  squaredPartialCorrelation: z.number(),
});
type EnvironmentTerm = z.infer<typeof EnvironmentTerm>;

type FittedAge = Record<"age" | "predicted" | "weight" | "residual", number>;

/**
 * Maceina and Pereira (2007), equation 4.2, with the weights of the plain curve. Ages without the
 * variable are left out.
 */
export function environmentTerm(
  ages: readonly AgeCount[],
  fitted: readonly FittedAge[],
  asked: z.infer<typeof EnvironmentScale> | undefined,
): EnvironmentTerm {
  const rows = ages.flatMap(({ environment }, i) =>
    environment === undefined ? [] : { ...at(fitted, i), environment },
  );
  const values = rows.map((row) => row.environment);
  const isPositive = values.every((value) => value > 0);
  const scale = asked ?? (isPositive ? "log10" : "linear");
  if (scale === "log10" && !isPositive) {
    return notEstimable("not_positive", "A value is zero or negative. Use the linear scale.");
  }

  const model = fitRegression(
    [
      { name: "age", values: rows.map((row) => row.age) },
      { name: "environment", values: scale === "log10" ? values.map(Math.log10) : values },
    ],
    rows.map((row) => row.predicted + row.residual),
    rows.map((row) => row.weight),
  );
  if (!model.estimable) return model;
  const explained = partialSumOfSquares(model.fit, 2);
  return {
    estimable: true,
    scale,
    residualCorrelation: pearsonTest(
      values,
      rows.map((row) => row.residual),
    ),
    regression: model.table,
    squaredPartialCorrelation: explained > 0 ? explained / (explained + model.fit.sse) : 0,
  };
}
