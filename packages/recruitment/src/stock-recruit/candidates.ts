import { at, extent, sum } from "@yearclass/stats";
import { type Coefficients, CURVES, type Curve } from "./curves.ts";
import { toResponse } from "./design.ts";
import type { Fit, Sample } from "./fit.ts";
import { fitCurve } from "./fit-curve.ts";
import type { RowSet, UnfittedModel } from "./model.ts";
import { covariateTerm, type Pair } from "./pairs.ts";
import type { StockRecruitSettings } from "./settings.ts";

export interface Comparison {
  sample: Sample;
  /** Best first. */
  fits: Fit[];
  unfitted: UnfittedModel[];
}

export interface DroppedCovariate {
  name: string;
  because: string;
}

const PAIRS_PER_COVARIATE = 5;
const MAX_COVARIATE_SETS = 100;

/** Sets aside the covariates that cannot be fitted, or would cost the comparison most of its rows. */
export function screenCovariates(
  pairs: readonly Pair[],
  names: readonly string[],
  { covariateForm, maxCovariates }: StockRecruitSettings,
): { usable: string[]; dropped: DroppedCovariate[]; complete: Pair[] } {
  const usable: string[] = [];
  const dropped: DroppedCovariate[] = [];
  let complete = [...pairs];

  for (const name of maxCovariates > 0 ? new Set(names) : []) {
    const termOf = (pair: Pair): number | null =>
      covariateTerm(pair.covariates, name, covariateForm);
    const known = complete.filter((pair) => termOf(pair) !== null);
    const { min, max } = extent(known.map((pair) => termOf(pair) ?? 0));
    const needs = covariateForm === "power" ? "known and positive, as a power needs," : "known";

    if (known.length <= PAIRS_PER_COVARIATE || known.length < pairs.length / 4) {
      const because = `it is ${needs} for only ${known.length} of the ${complete.length} pairs compared`;
      dropped.push({ name, because });
    } else if (min === max) {
      dropped.push({ name, because: "it has the same value in every pair" });
    } else {
      usable.push(name);
      complete = known;
    }
  }
  return { usable, dropped, complete };
}

export function sampleOf(
  rows: RowSet,
  pairs: Pair[],
  covariates: readonly string[],
  { errors, covariateForm }: StockRecruitSettings,
): Sample {
  const column = (name: string): Float64Array =>
    Float64Array.from(pairs, (pair) => covariateTerm(pair.covariates, name, covariateForm) ?? 0);
  return {
    rows,
    pairs,
    spawners: Float64Array.from(pairs, (pair) => pair.spawners),
    response: Float64Array.from(pairs, (pair) => toResponse(errors, pair.recruits)),
    covariates: new Map(covariates.map((name) => [name, column(name)])),
  };
}

/** Bunnell et al. (2006): every curve with every covariate set, on the same rows, ranked by AICc. */
export function compareModels(sample: Sample, settings: StockRecruitSettings): Comparison {
  const curves = Object.values(CURVES).filter(({ name }) => settings.curves.includes(name));
  const fits: Fit[] = [];
  const unfitted: UnfittedModel[] = [];

  for (const covariates of covariateSets(sample, settings.maxCovariates)) {
    for (const curve of curves) {
      const fit = fitCurve(
        sample,
        curve,
        covariates,
        settings,
        bestNested(fits, curve, covariates),
      );
      if (fit.estimable) fits.push(fit);
      else {
        const { code, reason } = fit;
        unfitted.push({ curve: curve.name, covariates, rows: sample.rows, code, reason });
      }
    }
  }

  const best = extent(fits.map(({ model }) => model.aicc)).min;
  const likelihoods = fits.map(({ model }) => Math.exp((best - model.aicc) / 2));
  const total = sum(likelihoods);
  const weighted = fits.map((fit, j) => ({
    ...fit,
    model: { ...fit.model, deltaAicc: fit.model.aicc - best, weight: at(likelihoods, j) / total },
  }));
  return { sample, fits: weighted.sort((a, b) => a.model.aicc - b.model.aicc), unfitted };
}

/** The empty set, then each size in turn while the pairs allow it and the sets stay few. */
function covariateSets(sample: Sample, maxCovariates: number): string[][] {
  const names = [...sample.covariates.keys()];
  const allowed = Math.floor((sample.pairs.length - 1) / PAIRS_PER_COVARIATE);
  const sets: string[][] = [[]];

  for (let size = 1; size <= Math.min(maxCovariates, allowed); size++) {
    const larger = sets
      .filter((set) => set.length === size - 1)
      .flatMap((set) => {
        const after = size === 1 ? 0 : names.indexOf(at(set, size - 2)) + 1;
        return names.slice(after).map((name) => [...set, name]);
      });
    if (size > 1 && sets.length + larger.length > MAX_COVARIATE_SETS) break;
    sets.push(...larger);
  }
  return sets;
}

/** The best fit so far that is a special case of this model. Starting there, none can beat it. */
function bestNested(fits: Fit[], curve: Curve, covariates: string[]): Coefficients | undefined {
  const [best] = fits
    .filter(({ model }) => model.curve === curve.name || curve.nests.includes(model.curve))
    .filter(({ model }) => model.covariates.every((name) => covariates.includes(name)))
    .sort((left, right) => left.model.sse - right.model.sse);
  if (!best) return undefined;
  const effectOf = (name: string): number =>
    best.estimate.effects[best.model.covariates.indexOf(name)] ?? 0;
  return { ...best.estimate, effects: covariates.map(effectOf) };
}
