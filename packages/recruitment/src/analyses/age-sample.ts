import { at, type Estimable, notEstimable, range } from "@yearclass/stats";
import { z } from "zod";
import { agesOf } from "./age-column.ts";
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
  count: Abundance.describe("A number of fish, or a catch rate."),
  plusGroup: z
    .boolean()
    .optional()
    .describe(
      'It holds older fish too, as "8+" does. Such a row is no year class, and is left out.',
    ),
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
const FISH_COLUMN = ["count", "number", "catch"];
const RATE_COLUMN = ["catch_rate", "cpue", "cpe", "rate"];
export const COUNT_COLUMN = [...FISH_COLUMN, ...RATE_COLUMN];

/** The ages under any plus group. From there up, the number at each age is unknown. */
export function knownAges<Row extends { age: number; plusGroup?: boolean }>(
  catches: readonly Row[],
): Row[] {
  const oldest = plusAge(catches);
  return catches.filter(({ age }) => age < oldest);
}

/** The age at which a plus group starts, or infinity. */
export function plusAge(catches: readonly { age: number; plusGroup?: boolean }[]): number {
  return Math.min(...catches.flatMap(({ age, plusGroup }) => (plusGroup ? age : [])));
}

/** The age with most fish, and the youngest of those that tie. */
export function peakAge(catches: readonly AgeCount[]): number | undefined {
  return catches.toSorted((a, b) => b.count - a.count || a.age - b.age)[0]?.age;
}

/** Every age from the first recruited to the oldest caught. One that is not listed had no fish. */
export function recruitedAges(sample: AgeSample): Estimable<{ ages: AgeCount[] }> {
  const { catches: all, ...limits } = sample;
  const catches = knownAges(all);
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
  const { age, plusGroup } = agesOf(table);
  const others = measurementColumns(table, ["age", ...COUNT_COLUMN]);
  const environment = options.environment ?? (others.length === 1 ? others[0] : undefined);
  return {
    age,
    plusGroup,
    count: table.numbers(COUNT_COLUMN),
    yearClass: yearClassesOf(table, age),
    environment: environment === undefined ? undefined : table.numbers(environment),
  };
}

export function ageLimitsOf({ firstAge, lastAge }: TableOptions): object {
  return { firstAge: numberOption(firstAge), lastAge: numberOption(lastAge) };
}

/** A column headed as a rate holds rates, even if they are whole numbers. */
export function measureOption(table: AnalysisTable, { measure }: TableOptions): string | undefined {
  return measure ?? (table.find(FISH_COLUMN) === undefined ? "rate" : undefined);
}
