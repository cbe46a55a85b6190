import {
  at,
  type Estimable,
  fPValue,
  groupBy,
  mean,
  type NotEstimable,
  notEstimable,
  studentNewmanKeuls,
  sum,
} from "@yearclass/stats";
import { z } from "zod";
import { Alpha, type Analysis, Conclusion, Label, Measurement, pText } from "./analysis.ts";
import { numberOption, rowsOf } from "./table.ts";

const Name = z.union([Label, z.number()]);
const Sample = z.object({ area: Name, site: Name, visit: Name, catch: Measurement });
type Sample = z.infer<typeof Sample>;

const Input = z.object({
  samples: z.array(Sample).max(10_000),
  sites: z
    .enum(["blocked", "nested"])
    .optional()
    .describe(
      "`blocked` pairs the sites of one name across areas, as Maceina and Pereira do, and is the default where every area uses the same names. `nested` treats them as unrelated.",
    ),
  alpha: Alpha,
});
type Input = z.infer<typeof Input>;

const Groups = z.object({
  criticalRanges: z.array(z.number()).describe("For spans of 2, 3 and more means."),
  means: z.array(z.object({ name: z.string(), mean: z.number(), n: z.int(), letters: z.string() })),
});

export const FixedSites = z.object({
  conclusion: Conclusion,
  sites: z.enum(["blocked", "nested"]),
  anova: z.array(
    z.object({
      term: z.string(),
      df: z.int(),
      ss: z.number(),
      meanSquare: z.number(),
      f: z.number().nullable(),
      p: z.number().nullable(),
      testedAgainst: z.string().nullable(),
    }),
  ),
  rSquared: z.number(),
  areas: Groups.describe("Student-Newman-Keuls: those that share a letter do not differ."),
  visits: Groups,
});
export type FixedSites = z.infer<typeof FixedSites>;

type Factor = "area" | "site" | "visit";
interface Source {
  term: string;
  df: number;
  ss: number;
}

const MAX_GROUPS = 30;

/** The split-plot repeated-measures ANOVA of Maceina and Pereira (2007), Box 4.3. */
function fixedSites({ samples, sites: asked, alpha }: Input): Estimable<FixedSites> {
  const fault = designFault(samples);
  if (fault) return fault;
  const count = (...factors: Factor[]): number => cellsOf(samples, factors).length;
  const canBlock = count("area", "site") === count("area") * count("site");
  const sites = asked ?? (canBlock ? "blocked" : "nested");
  if (sites === "blocked" && !canBlock) {
    return notEstimable("unbalanced", "Blocked sites need the same site names in every area.");
  }

  const grandMean = mean(samples.map((sample) => sample.catch));
  const source = (term: string, factors: Factor[], ...within: Source[]): Source => {
    const cells = cellsOf(samples, factors);
    const between = sum(cells.map((cell) => cell.length * (meanCatch(cell) - grandMean) ** 2));
    return {
      term,
      df: cells.length - 1 - sum(within.map(({ df }) => df)),
      ss: Math.max(0, between - sum(within.map(({ ss }) => ss))),
    };
  };
  const area = source("area", ["area"]);
  const blocks = sites === "blocked" ? [source("site", ["site"])] : [];
  const plotTerm = sites === "blocked" ? "area × site" : "site within area";
  const plots = source(plotTerm, ["area", "site"], area, ...blocks);
  const visit = source("visit", ["visit"]);
  const interaction = source("area × visit", ["area", "visit"], area, visit);
  const explained = [area, ...blocks, plots, visit, interaction];
  const error = source("error", ["area", "site", "visit"], ...explained);
  const totalSs = error.ss + sum(explained.map(({ ss }) => ss));

  if (plots.df < 2) {
    return notEstimable("too_few_sites", "Areas cannot be compared with so few sites in each.");
  }
  if (Math.min(plots.ss, error.ss) <= 1e-12 * totalSs + 1e-24 * grandMean ** 2) {
    return notEstimable("exact_fit", "The catches leave no variation to test against.");
  }

  const against = (tested: Source): Source => (tested === area ? plots : error);
  const anova = [...explained, error].map((row) => {
    const meanSquare = row.ss / row.df;
    if (row === error) return { ...row, meanSquare, f: null, p: null, testedAgainst: null };
    const { term, df, ss } = against(row);
    const f = meanSquare / (ss / df);
    return { ...row, meanSquare, f, p: fPValue(f, row.df, df), testedAgainst: term };
  });
  const finding = (tested: Source): string => {
    const p = at(anova, explained.indexOf(tested)).p ?? 1;
    return `${p < alpha ? "differs" : "does not clearly differ"} (${pText(p)})`;
  };

  return {
    estimable: true,
    conclusion: `Among areas, catch ${finding(area)}. Among visits, it ${finding(visit)}. The pattern over visits ${finding(interaction)} from area to area.`,
    sites,
    anova,
    rSquared: 1 - error.ss / totalSs,
    areas: groupsOf(samples, "area", plots, alpha),
    visits: groupsOf(samples, "visit", error, alpha),
  };
}

function cellsOf(samples: readonly Sample[], factors: readonly Factor[]): Sample[][] {
  const keyOf = (sample: Sample): string => JSON.stringify(factors.map((f) => String(sample[f])));
  return [...groupBy(samples, keyOf).values()];
}

function meanCatch(cell: readonly Sample[]): number {
  return mean(cell.map((sample) => sample.catch));
}

function designFault(samples: readonly Sample[]): NotEstimable | null {
  const areas = cellsOf(samples, ["area"]);
  const visits = cellsOf(samples, ["visit"]).map((cell) => String(at(cell, 0).visit));
  if (areas.length < 2 || visits.length < 2) {
    return notEstimable("too_few_rows", "The design needs two areas and two visits or more.");
  }
  if (Math.max(areas.length, visits.length) > MAX_GROUPS) {
    return notEstimable("too_large", `The design takes up to ${MAX_GROUPS} areas or visits.`);
  }

  for (const plot of cellsOf(samples, ["area", "site"])) {
    const times = (visit: string): number => plot.filter((s) => String(s.visit) === visit).length;
    const odd = visits.find((visit) => times(visit) !== 1);
    if (odd === undefined) continue;
    const { area, site } = at(plot, 0);
    const reason = `Site ${site} in area ${area} has ${times(odd)} samples on visit ${odd}, and every site needs one on every visit. Mend it, or leave out that visit.`;
    return notEstimable("unbalanced", reason);
  }

  const sitesIn = (cell: Sample[]): string =>
    `${at(cell, 0).area} has ${cell.length / visits.length}`;
  const uneven = areas.find((cell) => cell.length !== at(areas, 0).length);
  if (!uneven) return null;
  const reason = `Areas need equal numbers of sites, but ${sitesIn(at(areas, 0))} and ${sitesIn(uneven)}.`;
  return notEstimable("unbalanced", reason);
}

function groupsOf(
  samples: readonly Sample[],
  factor: Factor,
  error: Source,
  alpha: number,
): z.infer<typeof Groups> {
  const means = cellsOf(samples, [factor])
    .map((cell) => ({ name: String(at(cell, 0)[factor]), mean: meanCatch(cell), n: cell.length }))
    .sort((left, right) => right.mean - left.mean);
  const se = Math.sqrt(error.ss / error.df / at(means, 0).n);
  const values = means.map((group) => group.mean);
  const { criticalRanges, letters } = studentNewmanKeuls(values, se, error.df, alpha);
  return {
    criticalRanges,
    means: means.map((group, i) => ({ ...group, letters: at(letters, i) })),
  };
}

export const fixedSitesAnalysis: Analysis<Input, FixedSites> = {
  name: "fixed-sites",
  summary: "Compares areas and visits where the same sites are sampled repeatedly.",
  input: Input,
  output: FixedSites,
  run: fixedSites,
  columns: "area, site or transect, visit, catch",
  options: {
    sites: "blocked (sites of one name are paired across areas) or nested",
    alpha: "the level of tests (0.05)",
  },
  fromTable: (table, options) => ({
    samples: rowsOf(table, {
      area: table.texts("area"),
      site: table.texts(["site", "transect"]),
      visit: table.texts(["visit", "time", "date"]),
      catch: table.numbers(["catch", "count", "cpue"]),
    }).filter((row) => "catch" in row),
    sites: options.sites,
    alpha: numberOption(options.alpha),
  }),
};
