import { expect, test } from "vitest";
import { fitLinearModel, nestedFTest } from "./linear-model.ts";

const line = [1, 2, 3, 4].map((x) => [1, x]);

test("refuses too few rows and collinear predictors", () => {
  expect(fitLinearModel([], [])).toMatchObject({ code: "too_few_rows" });
  expect(fitLinearModel(line.slice(0, 2), [1, 2])).toMatchObject({ code: "too_few_rows" });
  for (const third of [(x) => 2e6 * x, () => 0, () => 7]) {
    const design = line.map(([one, x]) => [one, x, third(x)]);
    expect(fitLinearModel(design, [1, 3, 2, 5])).toMatchObject({ code: "collinear" });
  }
});

test("matches the closed form of a straight line", () => {
  // Sxx = 5, Sxy = 5.5, Syy = 8.75.
  const fit = fitLinearModel(line, [1, 3, 2, 5]);
  expect(fit.coefficients[1]).toBeCloseTo(1.1, 12);
  expect(fit.sse).toBeCloseTo(2.7, 12);
  expect(fit.standardErrors[1]).toBeCloseTo(Math.sqrt(2.7 / 2 / 5), 12);

  // With 1 and 2 degrees of freedom, p = 1 − √(F / (F + 2)).
  const { f, p } = nestedFTest({ sse: 8.75, df: 3 }, fit);
  expect(f).toBeCloseTo(6.05 / 1.35, 12);
  expect(p).toBeCloseTo(1 - Math.sqrt(f / (f + 2)), 12);
});

test("a weight of two equals a repeated row", () => {
  const weighted = fitLinearModel(line, [1, 3, 2, 5], [2, 1, 1, 1]);
  const repeated = fitLinearModel([line[0], ...line], [1, 1, 3, 2, 5]);
  expect(weighted.coefficients[1]).toBeCloseTo(repeated.coefficients[1], 12);
  expect(weighted.sse).toBeCloseTo(repeated.sse, 12);
});
