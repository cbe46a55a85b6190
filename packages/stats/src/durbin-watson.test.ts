import { expect, it } from "vitest";
import { range } from "./arrays.ts";
import { durbinWatson } from "./durbin-watson.ts";
import { orthonormalBasis, projectOut } from "./projection.ts";
import { seededRandom } from "./random.ts";
import { mean } from "./summaries.ts";

it.each([
  ["exact", 14, true],
  ["approximate", 90, false],
])("has a uniform %s p-value for independent errors, with gaps in the years", (_, span, exact) => {
  const years = range(0, span).filter((year) => year % 5 !== 2);
  const basis = orthonormalBasis([years.map(() => 1), years]);
  const neighbours = years.flatMap((year, i) => (years[i - 1] === year - 1 ? [[i - 1, i]] : []));
  const random = seededRandom(1);

  const tests = range(0, 1000).map(() => {
    const residuals = Float64Array.from(years, () => random.normal());
    projectOut(basis, residuals);
    return durbinWatson(residuals, basis, neighbours);
  });

  expect(tests[0].exact).toBe(exact);
  for (const level of [0.05, 0.5]) {
    const share = mean(tests.map(({ p }) => Number(p < level)));
    expect(Math.abs(share - level)).toBeLessThan(3 * Math.sqrt((level * (1 - level)) / 1000));
  }
});
