import {
  at,
  bcaInterval,
  type Estimable,
  estimableSchema,
  finiteOrNull,
  jackknifeSummary,
  mean,
  notEstimable,
  OpenInterval,
  percentileInterval,
  type Random,
  range,
  sortedQuantile,
  standardDeviation,
  withResampledResiduals,
} from "@yearclass/stats";
import { z } from "zod";
import { toVector } from "./curves.ts";
import { fittedResponse, selectRows } from "./design.ts";
import { type Fit, isExact, residualsOf } from "./fit.ts";
import { type Estimate, prepareFitter } from "./fitter.ts";
import type { StockRecruitSettings } from "./settings.ts";

export const Bootstrap = estimableSchema({
  replicates: z.int().describe("Every one is fitted and counted."),
  atLimit: z.int().describe("How many of them fitted best at a limit of the curve."),
  parameters: z.array(
    z.object({
      name: z.string(),
      mean: z.number().nullable().describe("Null where a replicate ran to infinity."),
      median: z.number().nullable(),
      se: z.number().nullable(),
      percentile: OpenInterval,
      bca: OpenInterval.nullable(),
    }),
  ),
});
export type Bootstrap = z.infer<typeof Bootstrap>;

export const Jackknife = estimableSchema({
  groups: z.int().describe("One for each pair, or 25 blocks of them beyond 100 pairs."),
  parameters: z.array(
    z.object({ name: z.string(), bias: z.number().nullable(), se: z.number().nullable() }),
  ),
});
export type Jackknife = z.infer<typeof Jackknife>;

export type Refits = Estimable<{ estimates: Estimate[] }>;

const MAX_RESAMPLED_PAIRS = 5000;
const MAX_SINGLE_DELETIONS = 100;
const BLOCKS = 25;
/** At a limit, a quantity this many times its estimate stands for infinity. */
export const RUNAWAY_RATIO = 1e4;

function refusal(fit: Fit): Refits | null {
  if (!fit.model.identified) {
    return notEstimable("not_identified", "A curve that is not identified has no intervals.");
  }
  if (isExact(fit)) return notEstimable("exact_fit", "An exact fit leaves nothing to resample.");
  if (fit.model.pairs <= MAX_RESAMPLED_PAIRS) return null;
  return notEstimable("large_sample", "Beyond 5,000 pairs, the standard errors serve instead.");
}

/** The residual bootstrap of Maceina and Pereira (2007), Box 4.9. */
export function bootstrapRefits(fit: Fit, settings: StockRecruitSettings, random: Random): Refits {
  const { design, sample, estimate, model } = fit;
  const automatic = Math.max(200, Math.min(1000, Math.round(100_000 / model.pairs)));
  const replicates = settings.bootstrapReplicates ?? automatic;
  const refused = refusal(fit);
  if (refused) return refused;
  const fitter = replicates > 1 && prepareFitter(design);
  if (!fitter) return notEstimable("not_requested", "The settings ask for no bootstrap.");

  const fitted = fittedResponse(design, estimate);
  const raw = residualsOf(design, sample.response, estimate);
  const centre = mean(raw);
  const residuals = raw.map((residual) => residual - centre);
  const starts = design.errors === "lognormal" ? { fromGrid: 1 } : { near: estimate, fromGrid: 0 };
  const estimates = range(0, replicates).map(() =>
    fitter(withResampledResiduals(fitted, residuals, random), starts),
  );
  return { estimable: true, estimates };
}

/** Refits without each pair in turn. Blocks of neighbouring pairs keep the cost linear. */
export function jackknifeRefits(fit: Fit): Refits {
  const { design, sample, estimate, model } = fit;
  const refused = refusal(fit);
  if (refused) return refused;

  const groups = model.pairs <= MAX_SINGLE_DELETIONS ? model.pairs : BLOCKS;
  const estimates: Estimate[] = [];
  for (const group of range(0, groups)) {
    const keep = (row: number): boolean => Math.floor((row * groups) / model.pairs) !== group;
    const fitter = prepareFitter(selectRows(design, keep));
    if (!fitter) return notEstimable("collinear", "The model cannot be fitted without every pair.");
    const response = sample.response.filter((_, row) => keep(row));
    estimates.push(fitter(response, { near: estimate, fromGrid: 0 }));
  }
  return { estimable: true, estimates };
}

/** Each parameter's values over the refits. Those that ran off at a limit count as infinite. */
export function parameterColumns(fit: Fit, refits: readonly Estimate[]): number[][] {
  const { curve } = fit.design;
  const vectors = refits.map((refit) => {
    const ranOff = refit.atLimit && refit.beta > RUNAWAY_RATIO * fit.estimate.beta;
    const vanished = refit.atLimit && refit.beta < fit.estimate.beta / RUNAWAY_RATIO;
    if (ranOff) return toVector(curve, { ...refit, lnAlpha: Infinity, beta: Infinity });
    return toVector(curve, vanished ? { ...refit, beta: 0 } : refit);
  });
  return fit.model.estimates.map((_, j) => vectors.map((vector) => at(vector, j)));
}

export function summarizeBootstrap(
  fit: Fit,
  replicates: Refits,
  deletions: Refits,
  confidence: number,
): Bootstrap {
  if (!replicates.estimable) return replicates;
  const jackknifed = deletions.estimable ? parameterColumns(fit, deletions.estimates) : [];

  const parameters = parameterColumns(fit, replicates.estimates).map((values, j) => {
    const { name, estimate } = at(fit.model.estimates, j);
    const sorted = Float64Array.from(values).sort();
    return {
      name,
      mean: finiteOrNull(mean(sorted)),
      median: finiteOrNull(sortedQuantile(sorted, 0.5)),
      se: finiteOrNull(standardDeviation(sorted)),
      percentile: percentileInterval(sorted, confidence),
      bca: bcaInterval(sorted, estimate, jackknifed[j] ?? [], confidence),
    };
  });
  return {
    estimable: true,
    replicates: replicates.estimates.length,
    atLimit: replicates.estimates.filter((replicate) => replicate.atLimit).length,
    parameters,
  };
}

export function summarizeJackknife(fit: Fit, deletions: Refits): Jackknife {
  if (!deletions.estimable) return deletions;
  const parameters = parameterColumns(fit, deletions.estimates).map((values, j) => {
    const { name, estimate } = at(fit.model.estimates, j);
    return { name, ...jackknifeSummary(estimate, values) };
  });
  return { estimable: true, groups: deletions.estimates.length, parameters };
}
