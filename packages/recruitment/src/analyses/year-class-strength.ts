import {
  at,
  dot,
  type Estimable,
  fitLinearModel,
  groupBy,
  mean,
  nestedFTest,
  notEstimable,
  sum,
} from "@yearclass/stats";
import { z } from "zod";
import { agesOf, plusGroupHeaders } from "./age-column.ts";
import {
  Abundance,
  Age,
  Alpha,
  type Analysis,
  Conclusion,
  Label,
  Notes,
  pText,
  Year,
} from "./analysis.ts";
import { FEWEST_FISH_RATED } from "./catch-scale.ts";
import { compareYearClasses, YearClassComparison } from "./compare-year-classes.ts";
import {
  type AnalysisTable,
  ageColumns,
  numberOption,
  optionalTexts,
  rowsOf,
  yearClassesOf,
} from "./table.ts";

const Catch = z.object({
  yearClass: Year,
  age: Age,
  catch: Abundance.describe("A catch rate."),
  count: Abundance.optional().describe("The fish behind it. One fish is too few to rate a class."),
  plusGroup: z.boolean().optional().describe('It holds older fish too, as "8+" does.'),
  gear: Label.optional().describe("Each gear gets age effects of its own."),
});
type Catch = z.infer<typeof Catch>;

const Input = z.object({
  catches: z.array(Catch).max(2000),
  zeros: z
    .enum(["half-minimum", "omit", "refuse"])
    .default("half-minimum")
    .describe("A zero has no logarithm. By default it counts as half the least catch at its age."),
  alpha: Alpha,
});
type Input = z.infer<typeof Input>;

export const YearClassStrength = z.object({
  conclusion: Conclusion,
  effects: z.array(
    z.object({ term: z.string(), df: z.int(), ss: z.number(), f: z.number(), p: z.number() }),
  ),
  errorDf: z.int(),
  errorSs: z.number(),
  rSquared: z.number(),
  ...YearClassComparison.shape,
  notes: Notes,
});
export type YearClassStrength = z.infer<typeof YearClassStrength>;

const MAX_LEVELS = 80;
const FISH_COLUMN = ["count", "number"];
const ageLevel = ({ gear, age }: Catch): string => `${age} ${gear ?? ""}`;

/** Kimura's (1988) log-linear model, as in Maceina and Pereira (2007), Box 4.1. */
export function yearClassStrength(input: Input): Estimable<YearClassStrength> {
  const rated = ratedCatches(input.catches);
  const treated = treatZeros({ ...input, catches: rated.catches });
  if (!treated.estimable) return treated;
  const { catches } = treated;
  const notes = [...rated.notes, ...treated.notes];

  const years = [...new Set(catches.map((row) => row.yearClass))].sort((a, b) => a - b);
  const ages = [...new Set(catches.map(ageLevel))];
  if (years.length < 2 || ages.length < 2 || catches.length < years.length + ages.length) {
    const reason =
      "The model needs two year classes or more that were caught at the same two ages.";
    return notEstimable(ages.length < 2 ? "too_few_ages" : "too_few_years", reason);
  }
  if (years.length > MAX_LEVELS || ages.length > MAX_LEVELS) {
    return notEstimable("too_large", `The model takes up to ${MAX_LEVELS} year classes or ages.`);
  }

  // Age effects sum to zero, which makes each year class's coefficient its least-squares mean.
  const yearColumns = (row: Catch): number[] => years.map((year) => Number(year === row.yearClass));
  const ageContrasts = (row: Catch): number[] =>
    ages.slice(1).map((age) => Number(age === ageLevel(row)) - Number(ageLevel(row) === ages[0]));
  const lnCatch = catches.map((row) => Math.log(row.catch));
  const fit = fitLinearModel(
    catches.map((row) => [...yearColumns(row), ...ageContrasts(row)]),
    lnCatch,
  );
  if (!fit.estimable) {
    const reason = "Some year classes share no age with the others, so they cannot be compared.";
    return notEstimable("not_connected", reason);
  }
  if (fit.sse < 1e-20) {
    return notEstimable(
      "exact_fit",
      "The model fits exactly, which leaves no error to test against.",
    );
  }

  // Without one factor the model is the means of the other, so these are type III tests.
  const effects = [
    { term: "year class", without: oneWay(catches, ageLevel) },
    { term: "age", without: oneWay(catches, (row) => row.yearClass) },
  ].flatMap(({ term, without }) => {
    const test = nestedFTest(without, fit);
    const ss = Math.max(0, without.sse - fit.sse);
    return test.estimable ? { term, df: test.df[0], ss, f: test.f, p: test.p } : [];
  });

  const { yearClasses, ...compared } = compareYearClasses(years, catches, fit, input.alpha);
  const ranked = yearClasses.toSorted((left, right) => right.lsMean - left.lsMean);
  const { p } = at(effects, 0);
  const verdict = p < input.alpha ? "differ" : "do not clearly differ";
  return {
    estimable: true,
    conclusion: `Year classes ${verdict} in strength (${pText(p)}). The strongest is ${at(ranked, 0).yearClass} and the weakest ${at(ranked, ranked.length - 1).yearClass}.`,
    effects,
    errorDf: fit.df,
    errorSs: fit.sse,
    rSquared: 1 - fit.sse / oneWay(catches, () => 0).sse,
    yearClasses,
    ...compared,
    notes,
  };
}

/** Leaves out plus groups, and the year classes of which one fish or none was caught. */
function ratedCatches(all: Catch[]): { catches: Catch[]; notes: string[] } {
  const known = all.filter(({ plusGroup }) => !plusGroup);
  // A rate does not say how many fish it stands for, unless it is zero.
  const fishIn = (row: Catch): number => row.count ?? (row.catch > 0 ? Infinity : 0);
  const scant = [...groupBy(known, (row) => row.yearClass)]
    .flatMap(([yearClass, rows]) => (sum(rows.map(fishIn)) < FEWEST_FISH_RATED ? yearClass : []))
    .sort((left, right) => left - right);
  const notes = [
    known.length < all.length && "Plus groups hold several year classes, and are left out.",
    scant.length > 0 && `Year classes with one fish or none are not rated: ${scant.join(", ")}.`,
  ].filter((note) => note !== false);
  return { catches: known.filter(({ yearClass }) => !scant.includes(yearClass)), notes };
}

function treatZeros({ catches, zeros }: Input): Estimable<{ catches: Catch[]; notes: string[] }> {
  const positive = catches.filter((row) => row.catch > 0);
  const count = catches.length - positive.length;
  if (count === 0) return { estimable: true, catches, notes: [] };
  if (zeros === "refuse") {
    return notEstimable("zero_catch", `Catches of zero (${count}) have no logarithm.`);
  }
  if (zeros === "omit") {
    const note = `Catches of zero (${count}) were left out, which flatters weak year classes.`;
    return { estimable: true, catches: positive, notes: [note] };
  }

  const byAge = groupBy(positive, ageLevel);
  const filled = catches.flatMap((row) => {
    const others = byAge.get(ageLevel(row))?.map((other) => other.catch);
    if (!others) return [];
    return row.catch > 0 ? row : { ...row, catch: Math.min(...others) / 2 };
  });
  const note = `Catches of zero (${count}) count as half the least catch at that age. An age with no catch at all is left out.`;
  return { estimable: true, catches: filled, notes: [note] };
}

function oneWay(catches: Catch[], levelOf: (row: Catch) => unknown): { sse: number; df: number } {
  const groups = [...groupBy(catches, levelOf).values()];
  const squares = groups.map((group) => {
    const logs = group.map((row) => Math.log(row.catch));
    const centre = mean(logs);
    const deviations = logs.map((value) => value - centre);
    return dot(deviations, deviations);
  });
  return { sse: sum(squares), df: catches.length - groups.length };
}

/** Adds the numbers of fish, where the table has them. */
function withCounts(
  table: AnalysisTable,
  rows: Record<string, unknown>[],
): Record<string, unknown>[] {
  if (table.find(FISH_COLUMN) === undefined) return rows;
  const counts = table.numbers(FISH_COLUMN);
  return rows.map((row, i) => ({ ...row, count: counts[i] ?? undefined }));
}

export const yearClassStrengthAnalysis: Analysis<Input, YearClassStrength> = {
  name: "year-class-strength",
  summary: "Compares year classes from their catch rates at several ages.",
  input: Input,
  output: YearClassStrength,
  run: yearClassStrength,
  columns:
    "year_class or year (of the survey), [gear], and age and catch or columns such as cpue_age0",
  options: {
    from: "the first year class to use",
    to: "the last year class to use",
    zeros: "half-minimum (default), omit or refuse",
    alpha: "the level of tests (0.05)",
  },
  fromTable(table, options) {
    const rowsAt = (ages: ReturnType<typeof agesOf>, column: string | string[]) =>
      rowsOf(table, {
        yearClass: yearClassesOf(table, ages.age) ?? table.numbers("year_class"),
        ...ages,
        catch: table.numbers(column),
        gear: optionalTexts(table, "gear"),
      });
    const wide = ageColumns(table);
    const isPlus = plusGroupHeaders(wide.map(({ header }) => header));
    const rows =
      wide.length > 0
        ? wide.flatMap(({ header, age }, i) => {
            const every = <Value>(value: Value): Value[] => table.rowNumbers.map(() => value);
            return rowsAt({ age: every(age), plusGroup: every(isPlus[i] || null) }, header);
          })
        : withCounts(table, rowsAt(agesOf(table), ["catch", "catch_rate", "cpue", ...FISH_COLUMN]));
    const isOutside = (year: number): boolean =>
      year < Number(options.from) || year > Number(options.to);
    for (const bound of [options.from, options.to]) {
      if (Number.isNaN(Number(bound ?? 0))) throw new Error(`"${bound}" is not a year.`);
    }
    const catches = rows.filter((row) => "catch" in row && !isOutside(Number(row.yearClass)));
    return { catches, zeros: options.zeros, alpha: numberOption(options.alpha) };
  },
};
