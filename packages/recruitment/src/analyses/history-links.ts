import { type Estimable, notEstimable } from "@yearclass/stats";
import { type EarlyIndex, earlyIndex } from "./early-index.ts";
import {
  type EnvironmentalRegression,
  environmentalRegression,
} from "./environmental-regression.ts";
import { Rct3Settings } from "./rct3.ts";

export interface Series {
  index: string;
  points: readonly { year: number; value: number }[];
}

const MIN_YEAR_CLASSES_FOR_ENVIRONMENT = 8;
const RCT3 = Rct3Settings.parse({});

/** The catch rate at the recruit age, from the same year class's at each younger age. */
export function fromYoungerAges(
  rates: readonly { yearClass: number; age: number; catch: number }[],
  recruitAge: number,
  alpha: number,
): Estimable<EarlyIndex> {
  const used = rates.filter(({ age }) => age <= recruitAge);
  const ascending = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
  const yearClasses = ascending(used.map(({ yearClass }) => yearClass));
  const younger = ascending(used.map(({ age }) => age)).filter((age) => age < recruitAge);
  if (younger.length === 0) {
    return notEstimable("too_few_ages", `Most surveys must catch fish under age ${recruitAge}.`);
  }

  const atAge = (age: number): (number | null)[] =>
    yearClasses.map(
      (year) => used.find((row) => row.age === age && row.yearClass === year)?.catch ?? null,
    );
  return earlyIndex({
    ...RCT3,
    yearClasses,
    recruits: atAge(recruitAge),
    indices: younger.map((age) => ({ name: `age ${age}`, values: atAge(age) })),
    alpha,
  });
}

/**
 * Year-class strength on each condition in the year of hatching, one at a time. Nobody chose these
 * variables in advance, so they share the level of the test (Bonferroni).
 */
export function fromEnvironment(
  strengths: readonly { yearClass: number; strength: number }[],
  conditions: readonly Series[],
  alpha: number,
): { index: string; regression: Estimable<EnvironmentalRegression> }[] {
  const response = {
    name: "ln strength",
    values: strengths.map(({ strength }) => Math.log(strength)),
  };
  const predictors = conditions
    .map(({ index, points }) => ({
      name: index,
      values: strengths.map(
        ({ yearClass }) => points.find(({ year }) => year === yearClass)?.value ?? null,
      ),
    }))
    .filter(
      ({ values }) =>
        values.filter((value) => value !== null).length >= MIN_YEAR_CLASSES_FOR_ENVIRONMENT,
    );

  return predictors.map((predictor) => ({
    index: predictor.name,
    regression: environmentalRegression({
      response,
      predictors: [predictor],
      scale: "linear",
      alpha: alpha / predictors.length,
    }),
  }));
}
