import {
  at,
  type Estimable,
  mean,
  normalCdf,
  notEstimable,
  readable,
  seededRandom,
  variance,
} from "@yearclass/stats";
import { z } from "zod";
import { Abundance, Alpha, type Analysis, Conclusion, Notes } from "./analysis.ts";
import { type Outcome, type Scenario, simulateSurveys } from "./power-simulation.ts";
import { chosenColumn, listOption, numberOption } from "./table.ts";

const MAX_YEARS = 100;
const SIMULATED_SERIES = 10_000;
/** A poor year class is a third of the mean. */
const LN_POOR_RATIO = Math.log(3);

const Input = z.object({
  recruits: z
    .array(Abundance)
    .max(10_000)
    .describe("Past recruitment, which sets its variability."),
  years: z.array(z.int().min(3).max(MAX_YEARS)).min(1).max(MAX_YEARS).default([5, 7, 10, 15, 25]),
  sigma: z
    .array(z.number().min(0.001).max(10))
    .min(1)
    .max(30)
    .default([0.1, 0.2, 0.3, 0.4, 0.5])
    .describe("The error about the relationship: its SD on ln R, or its CV with an asymptote."),
  asymptote: Abundance.positive()
    .nullish()
    .describe(
      "Of a Beverton-Holt relationship, in the unit of `recruits`. Without it, proportional.",
    ),
  targetPower: z.number().min(0.1).max(0.99).default(0.8),
  lagYears: z
    .int()
    .min(0)
    .max(50)
    .default(0)
    .describe("From a survey until its recruits are known."),
  alpha: Alpha,
  seed: z.int().default(1),
});
type Input = z.infer<typeof Input>;

const PowerItem = z.object({
  years: z.int(),
  sigma: z.number(),
  power: z.number().describe("The chance of showing a relationship (slope not 0)."),
  powerCompensation: z.number().optional().describe("The chance of showing slope not 1."),
  predictionSd: z
    .number()
    .nullable()
    .describe("Of ln R predicted at a third of the mean index. Unbounded, so null, for 3 years."),
  lineSd: z.number().nullable().describe("The same if all the error lies in measuring recruits."),
  pMistaken: z
    .number()
    .nullable()
    .describe(
      "The chance of an error large enough to confuse a poor year class with an average one.",
    ),
});
type PowerItem = z.infer<typeof PowerItem>;

export const Power = z.object({
  conclusion: Conclusion,
  items: z.array(PowerItem),
  plans: z.array(
    z.object({
      sigma: z.number(),
      yearClasses: z.int().nullable().describe("To reach the target power. Null beyond 100."),
      surveyYears: z.int().nullable().describe("The same, with the wait for recruits."),
    }),
  ),
  indexSd: z.number().describe("Of the logarithm of the index."),
  notes: Notes,
});
export type Power = z.infer<typeof Power>;

/** Bence (1990): the power of a regression of ln(recruits) on ln(index), by simulation. */
function power(input: Input): Estimable<Power> {
  const { recruits, sigma, alpha, targetPower, lagYears } = input;
  const asymptote = input.asymptote ?? null;
  if (recruits.length < 2) {
    return notEstimable("too_few_years", "The variability of recruits needs two years or more.");
  }
  const scenario = scenarioOf(recruits, asymptote);
  if (!(scenario.indexSd > 1e-6)) {
    const reason =
      "Recruits do not vary, or all reach the asymptote, so an index has nothing to predict.";
    return notEstimable("constant_values", reason);
  }

  const surveys = simulateSurveys(scenario, SIMULATED_SERIES, seededRandom(input.seed));
  const columns = sigma.map((value) => ({
    sigma: value,
    errorSd: asymptote === null ? value : Math.sqrt(Math.log1p(value ** 2)),
    outcomes: new Map<number, Outcome>(),
    needed: null as number | null,
  }));
  const longest = Math.max(...input.years);
  for (let years = 1; years <= MAX_YEARS; years++) {
    const open = columns.filter(({ needed }) => needed === null || input.years.includes(years));
    if (open.length === 0 && years > longest) break;
    surveys.addYear();
    for (const column of years >= 3 ? open : []) {
      const outcome = surveys.outcome(column.errorSd, alpha);
      column.outcomes.set(years, outcome);
      if (outcome.power >= targetPower) column.needed ??= years;
    }
  }

  const items = columns.flatMap(({ sigma, errorSd, outcomes }) =>
    input.years.flatMap((years): PowerItem[] => {
      const outcome = outcomes.get(years);
      if (!outcome) return [];
      const lineError =
        asymptote === null ? errorSd ** 2 * meanLeverage(scenario, years) : outcome.lineError;
      return [
        {
          years,
          sigma,
          power: outcome.power,
          ...(asymptote === null ? {} : { powerCompensation: outcome.powerCompensation }),
          ...predictionErrors(years, errorSd, lineError),
        },
      ];
    }),
  );
  const plans = columns.map(({ sigma, needed }) => ({
    sigma,
    yearClasses: needed,
    surveyYears: needed === null ? null : needed + lagYears,
  }));

  const worst = at(plans, sigma.indexOf(Math.max(...sigma)));
  const capped = recruits.filter((value) => asymptote !== null && value >= asymptote).length;
  return {
    estimable: true,
    conclusion: `With an error of ${worst.sigma}, a power of ${readable(100 * targetPower)}% takes ${worst.surveyYears ?? `over ${MAX_YEARS}`} years of surveys.`,
    items,
    plans,
    indexSd: scenario.indexSd,
    notes: capped > 0 ? [`Recruits at or above the asymptote (${capped}) count as 90% of it.`] : [],
  };
}

/** The index is lognormal, with the moments of the indices that would give these recruits (eq. 4). */
function scenarioOf(recruits: readonly number[], asymptote: number | null): Scenario {
  const ceiling = asymptote ?? Infinity;
  const indices = recruits
    .map((value) => (value < ceiling ? value : 0.9 * ceiling))
    .map((value) => value / (1 - value / ceiling));
  const lnVariance = Math.log1p(variance(indices) / mean(indices) ** 2);
  const saturation = (mean(indices) * Math.exp(-lnVariance / 2)) / ceiling;
  return {
    indexSd: Math.sqrt(lnVariance),
    lnRecruits: asymptote === null ? (x) => x : (x) => x - Math.log1p(saturation * Math.exp(x)),
    poorLnIndex: lnVariance / 2 - LN_POOR_RATIO,
  };
}

/** The braces of equation 6, averaged over normal indices in closed form. */
function meanLeverage({ indexSd, poorLnIndex }: Scenario, years: number): number {
  return 1 / years + ((poorLnIndex / indexSd) ** 2 + 1 / years) / (years - 3);
}

/** Equations 5 and 6, with the square root that the paper omits. */
function predictionErrors(years: number, errorSd: number, lineError: number) {
  if (years <= 3) return { predictionSd: null, lineSd: null, pMistaken: null };
  const predictionSd = Math.sqrt(errorSd ** 2 + lineError);
  const pMistaken = normalCdf(-LN_POOR_RATIO / predictionSd);
  return { predictionSd, lineSd: Math.sqrt(lineError), pMistaken };
}

export const powerAnalysis: Analysis<Input, Power> = {
  name: "power",
  summary: "Says how many years of a young-fish survey will show that it predicts recruitment.",
  input: Input,
  output: Power,
  run: power,
  columns: "past recruitment",
  options: {
    recruits: "the column of recruitment (recruits, or the first of measurements)",
    years: "numbers of years, with commas between (5,7,10,15,25)",
    sigma: "errors about the relationship, with commas between (0.1,0.2,0.3,0.4,0.5)",
    asymptote: "the most recruits, for a Beverton-Holt relationship",
    targetPower: "the power to plan for (0.8)",
    lagYears: "years from a survey until its recruits are known (0)",
    alpha: "the level of tests (0.05)",
    seed: "of the simulation (1)",
  },
  fromTable(table, { recruits, years, sigma, ...numbers }) {
    const column = chosenColumn(table, recruits ?? table.find("recruits"));
    return {
      ...Object.fromEntries(
        Object.entries(numbers).map(([key, text]) => [key, numberOption(text)]),
      ),
      recruits: table.numbers(column).filter((value) => value !== null),
      years: listOption(years)?.map(numberOption),
      sigma: listOption(sigma)?.map(numberOption),
    };
  },
};
