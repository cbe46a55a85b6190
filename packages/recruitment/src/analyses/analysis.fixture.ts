import { readCsv, reference } from "@yearclass/testing";
import { ANALYSES } from "./catalog.ts";

export const table = (name: string) => readCsv(reference(`${name}.csv`));

/** Runs an analysis as its route does, and checks an estimable result against its schema. */
export function run(name: string, input: unknown) {
  const analysis = ANALYSES.find((entry) => entry.name === name);
  const result = analysis.run(analysis.input.parse(input));
  if (result.estimable) analysis.output.parse(result);
  return result;
}

/** Weiss Lake's catch rates, with a row for each year class and age. */
export const weissCatches = () =>
  table("weiss-crappie").flatMap((row) =>
    [0, 1, 2]
      .map((age) => ({ yearClass: row.year_class, age, catch: row[`cpue_age${age}`] }))
      .filter((entry) => entry.catch !== null),
  );

export const weissColumn = (name: string) => ({
  name,
  values: table("weiss-crappie").map((row) => row[name]),
});

export const guntersvilleCatches = () =>
  table("guntersville-bass").map((row) => ({
    yearClass: row.year_class,
    age: row.age,
    count: row.number,
    environment: row.retention_d,
  }));

export const estimatesAndErrors = ({ coefficients }) =>
  coefficients.flatMap(({ estimate, se }) => [estimate, se]);
