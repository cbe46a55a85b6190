import {
  type AveragedPrediction,
  modelTitle,
  type StockRecruitAnalysis,
  type StockRecruitModel,
} from "@yearclass/recruitment";
import { groupBy } from "@yearclass/stats";
import { formatTable } from "../format-table.ts";
import { biasSection, pointsSection, timeSection } from "./fit-checks.ts";
import { modelSection } from "./fit-model.ts";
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

const MODELS_SHOWN = 10;

/** The findings first, then the evidence. `full` leaves no model and no year class out. */
export function fitReport(
  analysis: StockRecruitAnalysis,
  { full = false, prediction }: { full?: boolean; prediction?: AveragedPrediction },
): string {
  const shown = analysis.details.filter(
    ({ curve, covariates }) => full || covariates.length > 0 || curve === analysis.examinedCurve,
  );
  return blocks(
    summarySection(analysis),
    prediction && predictionSection(prediction, analysis.settings.confidence),
    section("Warnings", bullets(analysis.warnings.map(({ message }) => message))),
    rankingSection(analysis, full ? Infinity : MODELS_SHOWN),
    covariateSection(analysis),
    ilesSection(analysis),
    ...shown.map((details) => modelSection(analysis, details)),
    biasSection(analysis),
    timeSection(analysis),
    stageSection(analysis),
    full ? pointsSection(analysis) : "For every model and every year class, add --full.",
  );
}

function summarySection(analysis: StockRecruitAnalysis): string {
  const { pairs, waterbodies, spawnersRange, leftOut, choice, settings } = analysis;
  const omitted = [
    [leftOut.unmeasured, "not measured"],
    [leftOut.zeroRecruits, "with zero recruits"],
    [leftOut.zeroSpawners, "with zero spawners"],
    [leftOut.invalid, "impossible"],
  ] as const;
  const reasons = omitted.flatMap(([rows, why]) => (rows > 0 ? `${figure(rows)} ${why}` : []));
  const rows = analysis.completePairs < pairs ? "complete" : "all";
  const best = analysis.models.find((model) => model.rows === rows);

  return section(
    "Stock and recruitment",
    paragraph(
      `${figure(pairs)} pairs${waterbodies > 1 ? ` from ${figure(waterbodies)} stocks` : ""},`,
      `with spawners from ${figure(spawnersRange?.min)} to ${figure(spawnersRange?.max)}.`,
      `Errors are ${settings.errors}.`,
      reasons.length > 0 && `Rows left out: ${reasons.join(", ")}.`,
    ),
    paragraph(
      choice.reason,
      best &&
        `The least AICc belongs to ${modelTitle(best)}, with a weight of ${percent(best.weight)}.`,
    ),
  );
}

function predictionSection(prediction: AveragedPrediction, confidence: number): string {
  if (!prediction.estimable) return section("Prediction", paragraph(prediction.reason));
  const { median, mean, models, extrapolated } = prediction;
  return section(
    "Prediction",
    paragraph(
      `Averaged over ${models} models, median recruitment is ${figure(median)} and the mean ${figure(mean)}.`,
      `The ${percent(confidence)} interval for one new year class is ${interval(prediction)}.`,
      extrapolated && "A given value lies outside those observed, so do not rely on this.",
    ),
  );
}

function rankingSection({ models, unfitted }: StockRecruitAnalysis, limit: number): string {
  const rankings = [...groupBy(models, ({ rows }) => rows).values()];
  const tables = rankings.map((ranked) =>
    blocks(
      rankings.length > 1 && `On ${figure(ranked[0]?.pairs)} pairs:`,
      rankingTable(ranked.slice(0, limit)),
      ranked.length > limit && `${ranked.length - limit} more models rank lower.`,
    ),
  );
  const explained = unfitted
    .slice(0, limit)
    .map((model) => `${capitalized(modelTitle(model))} is not fitted. ${model.reason}`);
  return section("Models by AICc", ...tables, bullets(explained));
}

function rankingTable(models: readonly StockRecruitModel[]): string {
  return formatTable(
    ["Model", "K", "σ²", "AICc", "Δ", "Weight", "r²", "Note"],
    models.map((model) => [
      [model.curve, ...model.covariates].join(" + "),
      model.k,
      figure(model.sigmaSquared),
      decimals(model.aicc),
      decimals(model.deltaAicc),
      decimals(model.weight, 3),
      decimals(model.rSquared),
      model.identified ? (model.admissible ? "" : "not admissible") : "not identified",
    ]),
  );
}

function covariateSection({ covariateEffects, settings }: StockRecruitAnalysis): string {
  if (covariateEffects.length === 0) return "";
  const level = percent(settings.confidence);
  return section(
    "Covariates",
    formatTable(
      ["Covariate", "Summed weight", "Coefficient", "p", "Recruits × per SD", `${level} interval`],
      covariateEffects.map(({ covariate, importance, coefficient, perStandardDeviation }) => [
        covariate,
        decimals(importance, 3),
        figure(coefficient.estimate),
        pValue(coefficient.p),
        figure(perStandardDeviation.multiplier, 3),
        interval(perStandardDeviation, 3),
      ]),
    ),
  );
}

function ilesSection({ iles, choice }: StockRecruitAnalysis): string {
  const faults = new Map(choice.estimable ? choice.rejected.map((r) => [r.curve, r.because]) : []);
  return section(
    "Iles' procedure",
    formatTable(
      ["Curve", "df", "Error SS", "Mean square", "Verdict"],
      iles.sumsOfSquares.map(({ curve, df, sse, meanSquare }) => [
        curve,
        df,
        figure(sse, 5),
        figure(meanSquare),
        faults.get(curve) ?? (choice.estimable ? "chosen" : ""),
      ]),
    ),
    iles.tests.length > 0 &&
      formatTable(
        ["Curve", "Against", "Extra SS", "df", "F", "p"],
        iles.tests.map(({ fuller, simpler, extraSumOfSquares, df, f, p }) => [
          fuller,
          simpler,
          figure(extraSumOfSquares, 5),
          df.join(", "),
          decimals(f),
          pValue(p),
        ]),
      ),
  );
}

function stageSection({ lifeStages }: StockRecruitAnalysis): string {
  if (!lifeStages) return "";
  const { links, bestPredictor } = lifeStages;
  return section(
    "Life stages",
    paragraph(
      bestPredictor.estimable ? bestPredictor.reason : missing("The best predictor", bestPredictor),
    ),
    ...links.flatMap(({ from, to, pairs, models }) => [
      paragraph(`From ${from} to ${to}, on ${pairs} pairs:`, models.length === 0 && "too few."),
      models.length > 0 && rankingTable(models),
    ]),
  );
}
