import { expect, test } from "vitest";
import { seededRandom } from "./random.ts";
import { mean, variance } from "./summaries.ts";

test("a seed fixes the stream", () => {
  expect(seededRandom("a").uniform()).toBe(seededRandom("a").uniform());
  expect(seededRandom("a").uniform()).not.toBe(seededRandom("b").uniform());
});

test.each([
  ["uniform", (random) => random.uniform(), 0.5, 1 / 12],
  ["normal", (random) => random.normal(), 0, 1],
  ["gamma(0.5)", (random) => random.gamma(0.5), 0.5, 0.5],
  ["gamma(6)", (random) => random.gamma(6), 6, 6],
  ["poisson(3)", (random) => random.poisson(3), 3, 3],
  ["poisson(900)", (random) => random.poisson(900), 900, 900],
])("%s has its mean and variance", (_, draw, expectedMean, expectedVariance) => {
  const random = seededRandom(1);
  const draws = Array.from({ length: 40_000 }, () => draw(random));
  const standardError = Math.sqrt(expectedVariance / draws.length);
  expect(Math.abs(mean(draws) - expectedMean)).toBeLessThan(4 * standardError);
  expect(variance(draws) / expectedVariance).toBeCloseTo(1, 1);
});
