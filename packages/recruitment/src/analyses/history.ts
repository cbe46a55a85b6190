import { StockedYearClass } from "@yearclass/domain";
import { at, compareText, type Estimable, estimableSchema, groupBy, range } from "@yearclass/stats";
import { z } from "zod";
import { knownAges, peakAge, plusAge } from "./age-sample.ts";
import { CatchCurve, catchCurve } from "./catch-curve.ts";
import { EarlyIndex } from "./early-index.ts";
import { EnvironmentalRegression } from "./environmental-regression.ts";
import { fromEnvironment, fromYoungerAges, type Series } from "./history-links.ts";
import { poolResiduals } from "./pooled-catch-curves.ts";
import { RecruitmentVariability, recruitmentVariability } from "./recruitment-variability.ts";
import { Trend, trend } from "./trend.ts";
import { YearClassStrength, yearClassStrength } from "./year-class-strength.ts";

interface AgedSurvey {
  year: number;
  /** Surveys with the same gear and season are taken to catch each age equally well. */
  gear?: string;
  season?: string;
  /** An age that is not listed had no fish, unless it is in a plus group. */
  catchAtAge: readonly { age: number; count: number; catchRate: number; plusGroup?: boolean }[];
}

export interface HistoryInput {
  surveys: readonly AgedSurvey[];
  /** The species' own indices. */
  series: readonly Series[];
  /** The waterbody's environmental indices. */
  conditions?: readonly Series[];
  stocked?: readonly StockedYearClass[];
}

export const RecruitmentHistory = z.object({
  surveys: z.array(
    z.object({
      year: z.int(),
      gear: z.string().nullable(),
      season: z.string().nullable(),
      firstAge: z.int().describe("The youngest age taken as fully recruited."),
      catchCurve: estimableSchema(CatchCurve.shape),
      variability: estimableSchema(RecruitmentVariability.shape),
    }),
  ),
  yearClassStrength: estimableSchema(YearClassStrength.omit({ comparisons: true }).shape),
  strengths: z
    .array(
      z.object({
        yearClass: z.int(),
        strength: z
          .number()
          .describe("Positive: a multiple of this waterbody's average year class."),
        se: z.number().nullable(),
        n: z.int().describe("The catches behind it."),
        method: z.enum(["log-linear", "catch-curve"]),
        stocked: z.boolean().optional().describe("True if fish of this year class were stocked."),
      }),
    )
    .describe("An index: from the log-linear model where it is estimable, else from catch curves."),
  trends: z.array(z.object({ index: z.string(), trend: estimableSchema(Trend.shape) })),
  earlyIndices: z
    .array(
      z.object({
        gear: z.string().nullable(),
        season: z.string().nullable(),
        recruitAge: z.int(),
        analysis: estimableSchema(EarlyIndex.shape),
      }),
    )
    .describe("For each kind of survey, the catch rate at the recruit age from younger ages."),
  environment: z
    .array(
      z.object({ index: z.string(), regression: estimableSchema(EnvironmentalRegression.shape) }),
    )
    .describe("Strength on each condition at hatching that is known for eight year classes."),
  stocked: z.array(StockedYearClass).optional().describe("Absent if none was stocked."),
});
export type RecruitmentHistory = z.infer<typeof RecruitmentHistory>;

const ALPHA = 0.05;
const YOUNGEST_RECRUIT_AGE = 2;
/** Fish beyond a run of this many empty ages are stragglers, which would flatten the curve. */
const EMPTY_AGES_THAT_END_A_CURVE = 3;

/** The analyses of one species in one waterbody that need no set-up. */
export function recruitmentHistory(input: HistoryInput): RecruitmentHistory {
  const kindOf = ({ gear, season }: AgedSurvey): string => `${gear ?? ""} ${season ?? ""}`;
  const kinds = [...groupBy(input.surveys, kindOf)].sort(([a], [b]) => compareText(a, b));

  const surveys = kinds
    .flatMap(([, alike]) => {
      const firstAge = recruitedAge(alike);
      return alike.map((survey) => analyzeSurvey(survey, firstAge));
    })
    .sort((left, right) => left.year - right.year);

  const catches = kinds.flatMap(([gear, alike]) =>
    catchRates(alike).map((row) => ({ ...row, gear })),
  );
  const model = yearClassStrength({ catches, zeros: "half-minimum", alpha: ALPHA });
  const trends = input.series.map(({ index, points }) => ({
    index,
    trend: trend({ points: [...points], alpha: ALPHA }),
  }));

  const earlyIndices = kinds.map(([, alike]) => {
    const { gear = null, season = null } = at(alike, 0);
    const recruitAge = Math.max(YOUNGEST_RECRUIT_AGE, recruitedAge(alike));
    return {
      gear,
      season,
      recruitAge,
      analysis: fromYoungerAges(catchRates(alike), recruitAge, ALPHA),
    };
  });

  const found = strengthsOf(model, surveys);
  const stocked = [...(input.stocked ?? [])];
  for (const strength of found.strengths) {
    if (stocked.some(({ yearClass }) => yearClass === strength.yearClass)) strength.stocked = true;
  }
  // The weather does not explain what a hatchery added.
  const natural = found.strengths.filter((strength) => !strength.stocked);
  const environment = fromEnvironment(natural, input.conditions ?? [], ALPHA);
  const history = { surveys, ...found, trends, earlyIndices, environment };
  return stocked.length > 0 ? { ...history, stocked } : history;
}

function strengthsOf(
  model: Estimable<YearClassStrength>,
  surveys: RecruitmentHistory["surveys"],
): Pick<RecruitmentHistory, "yearClassStrength" | "strengths"> {
  if (model.estimable) {
    const { comparisons: _, ...summary } = model;
    const strengths = model.yearClasses.map(({ yearClass, strength, se, catches: n }) => ({
      yearClass,
      strength,
      se: strength * se,
      n,
      method: "log-linear" as const,
    }));
    return { yearClassStrength: summary, strengths };
  }
  const curves = surveys.flatMap(({ catchCurve: curve }) => (curve.estimable ? curve : []));
  const strengths = poolResiduals(curves, "count").map(
    ({ yearClass, strength, se, samples: n }) => ({
      yearClass,
      strength,
      se: se === null ? null : strength * se,
      n,
      method: "catch-curve" as const,
    }),
  );
  return { yearClassStrength: model, strengths };
}

/**
 * The usual age of greatest catch, from age 1, since no gear is trusted to catch age 0 fully. Taken
 * over all like surveys, it does not follow one strong year class up the ages.
 */
function recruitedAge(alike: readonly AgedSurvey[]): number {
  const peaks = alike
    .flatMap(({ catchAtAge }) => peakAge(knownAges(catchAtAge).filter(({ age }) => age > 0)) ?? [])
    .sort((left, right) => left - right);
  return peaks.length > 0 ? at(peaks, Math.floor((peaks.length - 1) / 2)) : 1;
}

function analyzeSurvey(
  survey: AgedSurvey,
  firstAge: number,
): RecruitmentHistory["surveys"][number] {
  const counts = new Map(knownAges(survey.catchAtAge).map(({ age, count }) => [age, count]));
  const caught = [...counts.keys()].filter((age) => age >= firstAge && counts.get(age));
  caught.sort((left, right) => left - right);
  const lastAge = caught.find(
    (age, i) => (caught[i + 1] ?? Infinity) - age > EMPTY_AGES_THAT_END_A_CURVE,
  );

  const catches = range(firstAge, (lastAge ?? 0) + 1).map((age) => ({
    age,
    count: counts.get(age) ?? 0,
    yearClass: survey.year - age,
  }));
  const plusGroups = survey.catchAtAge.filter(({ plusGroup }) => plusGroup);
  return {
    year: survey.year,
    gear: survey.gear ?? null,
    season: survey.season ?? null,
    firstAge,
    catchCurve: catchCurve({ catches: [...catches, ...plusGroups], measure: "count" }),
    variability: recruitmentVariability({ catches }),
  };
}

/** Catch rates, zeros among them, at the ages that most of these surveys caught. */
function catchRates(
  alike: readonly AgedSurvey[],
): { yearClass: number; age: number; catch: number; count: number }[] {
  const knowing = (age: number): AgedSurvey[] =>
    alike.filter(({ catchAtAge }) => age < plusAge(catchAtAge));
  const caught = alike.flatMap(({ catchAtAge }) =>
    knownAges(catchAtAge).filter((row) => row.catchRate > 0),
  );
  const usualAges = [...groupBy(caught, (row) => row.age)]
    .filter(([age, rows]) => rows.length > Math.max(1, knowing(age).length / 2))
    .map(([age]) => age);

  return alike.flatMap(({ year, catchAtAge }) =>
    usualAges
      .filter((age) => age < plusAge(catchAtAge))
      .map((age) => {
        const { catchRate = 0, count = 0 } = catchAtAge.find((row) => row.age === age) ?? {};
        return { yearClass: year - age, age, catch: catchRate, count };
      }),
  );
}
