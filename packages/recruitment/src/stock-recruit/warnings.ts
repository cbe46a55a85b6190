import { NO_YEAR_CLASS } from "@yearclass/domain";
import { fQuantile, readable, tQuantile } from "@yearclass/stats";
import type { FitWarning, StockRecruitAnalysis } from "./analysis.ts";
import type { DroppedCovariate } from "./candidates.ts";
import { modelTitle } from "./model.ts";

type Findings = Omit<StockRecruitAnalysis, "warnings"> & { dropped: DroppedCovariate[] };
/** Gives the message, or nothing where all is well. */
type Check = (findings: Findings) => string | false | undefined;

const MIN_PAIRS = 20;
const MIN_SPAWNERS_RATIO = 4;
const ADVISED_PAIRS_PER_COVARIATE = 10;
const MAX_VARIANCE_INFLATION = 10;
const MAX_NAMED = 5;

const CHECKS: Record<string, Check> = {
  invalid_values: ({ leftOut: { invalid } }) =>
    invalid > 0 && `Negative or impossible values left out ${rows(invalid)}. Check the source.`,

  zero_recruits: ({ leftOut: { zeroRecruits } }) =>
    zeroRecruits > 0 &&
    `The curves leave out ${rows(zeroRecruits)} with zero recruits, so they describe only the years with some.`,

  few_pairs: ({ pairs }) =>
    pairs > 0 &&
    pairs < MIN_PAIRS &&
    `With under ${MIN_PAIRS} pairs (${pairs}), a real relationship is easily missed and any curve is uncertain.`,

  narrow_spawners: ({ spawnersRange: range }) =>
    range !== null &&
    range.max < MIN_SPAWNERS_RATIO * range.min &&
    (range.min === range.max
      ? "Spawners are the same in every pair, so no curve of recruits on spawners can be fitted."
      : `Spawners vary only ${readable(range.max / range.min, 2)}-fold, too little to show the shape of a curve.`),

  pooled_waterbodies: ({ waterbodies, pairs }) =>
    waterbodies > 1 &&
    pairs > waterbodies &&
    `These curves pool ${waterbodies} waterbodies as if their year classes were independent, so intervals and p-values are too small if waterbodies differ.`,

  covariate_dropped: ({ dropped }) =>
    dropped.map(({ name, because }) => `${name} is left out: ${because}.`).join(" "),

  incomplete_covariates: ({ pairs, completePairs }) =>
    completePairs < pairs &&
    `Only ${completePairs} of the ${pairs} pairs have every covariate. The curves without covariates are fitted to all pairs, and again to those ${completePairs} for comparison with the rest. AICc compares models on the same rows only.`,

  many_covariates: ({ covariateEffects: { length }, completePairs }) =>
    length * ADVISED_PAIRS_PER_COVARIATE > completePairs &&
    length > 1 &&
    `${length} covariates are many for ${completePairs} pairs: one may seem to matter by chance.`,

  collinear_covariates({ unfitted, details }) {
    const exact = unfitted.find((m) => m.code === "collinear" && m.covariates.length > 0);
    if (exact) return `${modelTitle(exact)} cannot be fitted, because its terms are collinear.`;
    const inflated = details
      .flatMap(({ diagnostics: d, covariates }) =>
        d.estimable ? d.varianceInflation.filter(({ name }) => covariates.includes(name)) : [],
      )
      .find(({ factor }) => factor > MAX_VARIANCE_INFLATION);
    return (
      inflated &&
      `${inflated.name} is nearly a combination of the other terms (variance inflation ${readable(inflated.factor)}), so its effect is poorly known.`
    );
  },

  not_identified: ({ models }) =>
    models
      .filter((model) => model.rows === "all" && model.covariates.length === 0 && !model.identified)
      .map((model) => `${modelTitle(model)} is not identified: ${model.notIdentifiedBecause}.`)
      .join(" "),

  exact_fit: (findings) =>
    examined(findings)?.diagnostics.estimable === false &&
    "A curve fits exactly. Were the recruits computed from the spawners?",

  outlier(findings) {
    const df = findings.models[examined(findings)?.model ?? -1]?.df ?? 0;
    if (df < 3) return false;
    // A deleted residual beyond 3, or in large samples beyond Bonferroni's bound.
    const t = findings.pairs <= 50 ? 3 : tQuantile(1 - 0.1 / findings.pairs, df - 1);
    const limit = t * Math.sqrt(df / (df - 1 + t * t));
    const names = named(findings, (point) => Math.abs(point.studentized ?? 0) - limit);
    return names && `Far from the fitted curve: ${names}.`;
  },

  influential(findings) {
    const model = findings.models[examined(findings)?.model ?? -1];
    if (!model) return false;
    // Leaving the pair out moves the estimates to the edge of their 30% confidence region.
    const limit = Math.max(0.3, fQuantile(0.3, model.estimates.length, model.df));
    const names = named(findings, (point) => (point.cooksDistance ?? 0) - limit);
    return names && `The ${modelTitle(model)} fit leans heavily on ${names}.`;
  },

  autocorrelation(findings) {
    const diagnostics = examined(findings)?.diagnostics;
    const test = diagnostics?.estimable ? diagnostics.durbinWatson : undefined;
    return (
      test?.estimable &&
      test.p < 1 - findings.settings.confidence &&
      `Residuals of successive years are alike (correlation ${readable(test.firstOrder, 2)}), so intervals and p-values are too small.`
    );
  },

  not_normal(findings) {
    const diagnostics = examined(findings)?.diagnostics;
    const test = diagnostics?.estimable ? diagnostics.normalScores : undefined;
    return (
      test?.estimable &&
      (test.p ?? 1) < 0.01 &&
      `The residuals do not look ${findings.settings.errors}. Prefer the bootstrap intervals.`
    );
  },

  noisy_spawners: ({ variation }) =>
    variation.estimable &&
    !variation.spawnersVaryLess &&
    "Spawners vary more about their trend than recruits do, so error in them may flatten the curve.",
};

export function warningsFor(findings: Findings): FitWarning[] {
  return Object.entries(CHECKS).flatMap(([code, check]) => {
    const message = check(findings);
    return message ? [{ code, message }] : [];
  });
}

function examined({ details, examinedCurve }: Findings): Findings["details"][number] | undefined {
  return details.find(
    ({ curve, covariates }) => curve === examinedCurve && covariates.length === 0,
  );
}

/** The year classes with a positive excess, worst first, as a sentence lists them. */
function named(findings: Findings, excess: (point: Findings["points"][number]) => number): string {
  const found = findings.points.filter((p) => excess(p) > 0).sort((a, b) => excess(b) - excess(a));
  const names = found.slice(0, MAX_NAMED).map(({ waterbody, yearClass, spawners }) => {
    const name = yearClass === NO_YEAR_CLASS ? `with ${readable(spawners, 6)} spawners` : yearClass;
    return findings.waterbodies > 1 ? `${name} in ${waterbody}` : `${name}`;
  });
  if (found.length === 0) return "";
  const more = found.length > MAX_NAMED ? ` and ${found.length - MAX_NAMED} more` : "";
  return `year class${found.length > 1 ? "es" : ""} ${names.join(", ")}${more}`;
}

function rows(count: number): string {
  return count === 1 ? "1 row" : `${readable(count, 9)} rows`;
}
