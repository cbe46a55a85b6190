import { NO_YEAR_CLASS } from "@yearclass/domain";
import { modelTitle, type StockRecruitAnalysis } from "@yearclass/recruitment";
import { formatTable } from "../format-table.ts";
import { bullets, decimals, figure, missing, pClause, percent, section } from "./layout.ts";

const LAGS_SHOWN = 6;

export function biasSection({ bias, examinedCurve }: StockRecruitAnalysis): string {
  const { measurementError: error, timeSeries: series } = bias;
  const corrections = [
    { title: "For error in spawners", correction: error },
    { title: "For time-series bias", correction: series },
  ].flatMap(({ title, correction }) => (correction.estimable ? { title, ...correction } : []));
  const [first] = corrections;

  return section(
    examinedCurve ? `Bias in ${modelTitle({ curve: examinedCurve, covariates: [] })}` : "Bias",
    first &&
      formatTable(
        ["Parameter", "Plain", ...corrections.map(({ title }) => title)],
        first.parameters.map(({ name, plain }, j) => [
          name,
          figure(plain),
          ...corrections.map(({ parameters }) => figure(parameters[j]?.corrected)),
        ]),
      ),
    bullets([
      error.estimable
        ? `Error in spawners: corrected by SIMEX, for a mean CV of ${percent(error.meanSpawnersCv)}.`
        : missing("Error in spawners", error),
      series.estimable
        ? `Time-series bias: corrected by ${series.simulations} simulations, in which ${percent(series.feedback)} of a change in ln R reaches ln S at a lag of ${series.maturityLagYears}.`
        : missing("Time-series bias", series),
    ]),
  );
}

export function timeSection(analysis: StockRecruitAnalysis): string {
  const { variation, periodic, recruitAutocorrelation, settings } = analysis;
  const cycle =
    periodic.estimable && periodic.p < 1 - settings.confidence
      ? "Recruitment cycles, with a period of"
      : "No cycle is clear. The best has a period of";
  return section(
    "Over time",
    bullets([
      variation.estimable
        ? `About its trend, ln S has an SD of ${decimals(variation.sdLnSpawners.aboutTrend, 3)} and ln R of ${decimals(variation.sdLnRecruits.aboutTrend, 3)}, so putting all the error on recruits is ${variation.spawnersVaryLess ? "reasonable" : "doubtful"}.`
        : missing("Variation about the trends", variation),
      autocorrelationSentence("ln R", recruitAutocorrelation),
      periodic.estimable
        ? `${cycle} ${decimals(periodic.periodYears, 1)} years (R² ${decimals(periodic.rSquared)}, ${pClause(periodic.p)}).`
        : missing("Periodic recruitment", periodic),
    ]),
  );
}

export function autocorrelationSentence(
  what: string,
  lags: StockRecruitAnalysis["recruitAutocorrelation"],
): string {
  const shown = lags.slice(0, LAGS_SHOWN);
  const isClear = (lag: (typeof lags)[number]): boolean => Math.abs(lag.correlation) > lag.bound;
  const values = shown.map(
    (lag) => `${lag.lagYears}: ${decimals(lag.correlation)}${isClear(lag) ? "*" : ""}`,
  );
  const key = shown.some(isClear) ? " (* beyond 2 SE)" : "";
  return shown.length > 0 ? `Autocorrelation of ${what} by lag: ${values.join(", ")}${key}.` : "";
}

export function pointsSection({
  points,
  waterbodies,
  examinedCurve,
}: StockRecruitAnalysis): string {
  const first = waterbodies > 1 ? 0 : 1;
  const header = ["Stock", "Year class", "Spawners", "Recruits", "Fitted"];
  return section(
    `Year classes, on the ${examinedCurve} fit`,
    formatTable(
      [...header, "Studentized", "Leverage", "Cook's D"].slice(first),
      points.map((point) =>
        [
          point.waterbody,
          point.yearClass === NO_YEAR_CLASS ? null : String(point.yearClass),
          figure(point.spawners),
          figure(point.recruits),
          figure(point.fitted),
          decimals(point.studentized),
          decimals(point.leverage, 3),
          decimals(point.cooksDistance, 3),
        ].slice(first),
      ),
    ),
  );
}
