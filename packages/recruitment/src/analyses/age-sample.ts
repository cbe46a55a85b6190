import { at, type Estimable, notEstimable, range } from "@yearclass/stats";
import { z } from "zod";
import { Abundance, Age, Measurement, Year } from "./analysis.ts";
import {
  type AnalysisTable,
  measurementColumns,
  numberOption,
  type TableOptions,
  yearClassesOf,
} from "./table.ts";

export const AgeCount = z.object({
  age: Age,
  count: Abundance.describe("A number of fish, not a rate."),
  yearClass: Year.optional(),
  environment: Measurement.optional().describe("A condition in the year that it hatched."),
});
export type AgeCount = z.infer<typeof AgeCount>;

export const AgeSample = z.object({
  catches: z.array(AgeCount).max(151),
  firstAge: z
    .union([Age, z.literal("peak")])
    .optional()
    .describe("The youngest age that the gear catches fully. By default, the youngest given."),
  lastAge: Age.optional(),
});
export type AgeSample = z.infer<typeof AgeSample>;

export const AGE_OPTIONS = {
  firstAge: "the youngest fully recruited age, or peak for the commonest (the youngest given)",
  lastAge: "the oldest age to use",
};

const MIN_AGES_CAUGHT = 3;
export const COUNT_COLUMN = ["count", "number", "catch"];

/** The age with most fish, and the youngest of those that tie. */
export function peakAge(catches: readonly AgeCount[]): number | undefined {
  return catches.toSorted((a, b) => b.count - a.count || a.age - b.age)[0]?.age;
}

/** Every age from the first recruited to the oldest caught. One that is not listed had no fish. */
export function recruitedAges({ catches, ...limits }: AgeSample): Estimable<{ ages: AgeCount[] }> {
  const byAge = new Map(catches.map((row) => [row.age, row]));
  const repeated = catches.find((row) => byAge.get(row.age) !== row);
  if (repeated) {
    const reason = `Age ${repeated.age} is listed more than once. Give one sample, with one count for each age.`;
    return notEstimable("repeated_age", reason);
  }

  const asked = limits.firstAge === "peak" ? peakAge(catches) : limits.firstAge;
  const firstAge = Math.max(asked ?? 0, Math.min(...byAge.keys()));
  const caught = catches.filter(
    ({ age, count }) => count > 0 && age >= firstAge && age <= (limits.lastAge ?? Infinity),
  );
  if (caught.length < MIN_AGES_CAUGHT) {
    const reason = `Fish of ${MIN_AGES_CAUGHT} fully recruited ages are needed, and the sample has ${caught.length}.`;
    return notEstimable("too_few_ages", reason);
  }

  const known = caught.find((row) => row.yearClass !== undefined) ?? at(caught, 0);
  const ages = range(firstAge, Math.max(...caught.map(({ age }) => age)) + 1).map((age) => {
    const yearClass = known.yearClass === undefined ? undefined : known.yearClass + known.age - age;
    return { yearClass, ...(byAge.get(age) ?? { age, count: 0 }) };
  });
  return { estimable: true, ages };
}

/** The columns of `AgeCount`. A lone further column of numbers is taken as the environment. */
export function ageCountColumns(
  table: AnalysisTable,
  options: TableOptions,
): Record<string, readonly unknown[] | undefined> {
  const age = table.numbers("age");
  const others = measurementColumns(table, ["age", ...COUNT_COLUMN]);
  const environment = options.environment ?? (others.length === 1 ? others[0] : undefined);
  return {
    age,
    count: table.numbers(COUNT_COLUMN),
    yearClass: yearClassesOf(table, age),
    environment: environment === undefined ? undefined : table.numbers(environment),
  };
}

export function ageLimitsOf({ firstAge, lastAge }: TableOptions): object {
  return { firstAge: numberOption(firstAge), lastAge: numberOption(lastAge) };
}
