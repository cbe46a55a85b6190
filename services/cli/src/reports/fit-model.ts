import {
  type ModelDetails,
  modelTitle,
  type StockRecruitAnalysis,
  type StockRecruitModel,
} from "@yearclass/recruitment";
import { at } from "@yearclass/stats";
import { formatTable } from "../format-table.ts";
import { autocorrelationSentence } from "./fit-checks.ts";
import {
  blocks,
  bullets,
  capitalized,
  decimals,
  figure,
  interval,
  missing,
  paragraph,
  percent,
  pValue,
  section,
} from "./layout.ts";
import { durbinWatsonSentence, pClauseOrNothing } from "./regression.ts";

/** One fitted model: its estimates, how far to trust them, and its reference points. */
export function modelSection(analysis: StockRecruitAnalysis, details: ModelDetails): string {
  const model = at(analysis.models, details.model);
  const level = percent(analysis.settings.confidence);
  return section(
    capitalized(modelTitle(model)),
    paragraph(model.equation),
    model.notIdentifiedBecause && paragraph(`It is not identified: ${model.notIdentifiedBecause}.`),
    estimateTable(model, details, level),
    correlationSentence(model),
    resamplingTable(details, level),
    referenceTable(details, level),
    diagnosticList(details),
  );
}

function estimateTable(model: StockRecruitModel, details: ModelDetails, level: string): string {
  const { skewness = [], varianceInflation = [] } = details.diagnostics.estimable
    ? details.diagnostics
    : {};
  const lnAlpha = at(model.estimates, 0);
  const exp = (value: number | null): number | null => (value === null ? null : Math.exp(value));
  const alpha = {
    name: "alpha",
    estimate: Math.exp(lnAlpha.estimate),
    se: lnAlpha.se === null ? null : Math.exp(lnAlpha.estimate) * lnAlpha.se,
    lower: exp(lnAlpha.lower),
    upper: exp(lnAlpha.upper),
    p: null,
  };
  const canHoldAlpha = Number.isFinite(alpha.estimate + (alpha.upper ?? 0) + (alpha.se ?? 0));

  return formatTable(
    ["Parameter", "Estimate", "SE", `${level} interval`, "p", "Skewness", "VIF"],
    [...(canHoldAlpha ? [alpha] : []), ...model.estimates].map((row) => [
      row.name,
      figure(row.estimate, 5),
      figure(row.se),
      interval(row),
      pValue(row.p),
      decimals(skewness.find(({ name }) => name === row.name)?.skewness),
      decimals(varianceInflation.find(({ name }) => name === row.name)?.factor),
    ]),
  );
}

function correlationSentence({ correlations, estimates }: StockRecruitModel): string {
  const pairs = (correlations ?? []).flatMap((row, j) =>
    row
      .slice(0, j)
      .map((r, k) => `${at(estimates, k).name} and ${at(estimates, j).name} ${decimals(r, 3)}`),
  );
  return pairs.length > 0 ? paragraph(`Correlations of the estimates: ${pairs.join("; ")}.`) : "";
}

function resamplingTable({ bootstrap, jackknife }: ModelDetails, level: string): string {
  const deleted = jackknife.estimable ? jackknife.parameters : [];
  if (!bootstrap.estimable) {
    const errors = deleted.map(({ name, se }) => `${name} ${figure(se)}`).join("; ");
    return paragraph(missing("Bootstrap", bootstrap), errors && `Jackknife SE: ${errors}.`);
  }
  return blocks(
    formatTable(
      ["Parameter", "Bootstrap SE", `${level} percentile`, `${level} BCa`, "Jackknife SE", "Bias"],
      bootstrap.parameters.map(({ name, se, percentile, bca }, j) => [
        name,
        figure(se, 3),
        interval(percentile, 3),
        interval(bca, 3),
        figure(deleted[j]?.se, 3),
        figure(deleted[j]?.bias, 2),
      ]),
    ),
    paragraph(
      `All ${figure(bootstrap.replicates)} bootstrap replicates count.`,
      bootstrap.atLimit > 0 && `${bootstrap.atLimit} of them fit best at a limit of the curve.`,
      jackknife.estimable ? "Bias is the jackknife's." : missing("Jackknife", jackknife),
    ),
  );
}

function referenceTable({ referencePoints: points }: ModelDetails, level: string): string {
  if (!points.estimable) return paragraph(points.reason);
  const rows = [
    [points.spawnersAtMax ? "Peak recruits" : "Asymptotic recruits", points.maxRecruits],
    ["Spawners at the peak", points.spawnersAtMax],
    ["Spawners at half of it", points.spawnersAtHalfMax],
  ] as const;
  return blocks(
    formatTable(
      ["Reference point", "Estimate", `${level} interval (${points.intervals})`],
      rows.flatMap(([name, point]) =>
        point ? [[name, figure(point.estimate), interval(point)]] : [],
      ),
    ),
    !points.peakObserved && "The maximum lies beyond the observed spawners.",
  );
}

function diagnosticList({ diagnostics }: ModelDetails): string {
  if (!diagnostics.estimable) return paragraph(diagnostics.reason);
  const { durbinWatson, autocorrelation, normalScores, observedOnFitted } = diagnostics;
  return bullets([
    observedOnFitted !== null && `R² of observed on fitted ln R: ${decimals(observedOnFitted, 3)}.`,
    durbinWatsonSentence(durbinWatson),
    autocorrelationSentence("the residuals", autocorrelation),
    normalScores.estimable
      ? `Normal scores: r = ${decimals(normalScores.correlation, 3)}${pClauseOrNothing(normalScores.p)}.`
      : missing("Normal scores", normalScores),
  ]);
}
