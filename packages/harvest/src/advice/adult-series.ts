import { at, mean } from "@yearclass/stats";
import type { AdviceInputs, HarvestSettings, YearEstimate } from "./advice-inputs.ts";
import { type RecruitSignal, recruitSignals } from "./recruit-signal.ts";

/** One waterbody's adult estimates, as the model reads them. */
export interface AdultSeries {
  /** Those used, oldest first. */
  estimates: YearEstimate[];
  observations: Observation[];
  /** 1, ln(area), recruitment's level and the year classes' strength. */
  predictors(year: number): number[];
  /** Added to the model's ln(adults): a count of fish is modelled as a density. */
  offset: number;
  /** What an unknown area adds to the variance of the waterbody's level. */
  areaVariance: number;
  signal: RecruitSignal;
}

export interface Observation {
  year: number;
  /** The predictors, and then ln(adults). */
  columns: number[];
  errorVariance: number;
}

export function adultSeries(inputs: AdviceInputs, settings: HarvestSettings): AdultSeries[] {
  const { waterbodies, scale, year } = inputs;
  const signals = recruitSignals(waterbodies, settings);
  const lnAreas = waterbodies.flatMap(({ areaHa }) =>
    areaHa && areaHa > 0 ? Math.log(areaHa) : [],
  );
  const meanLnArea = lnAreas.length > 0 ? mean(lnAreas) : 0;
  // With few areas to go by, lakes are taken to differ by a factor of about e.
  const lnAreaVariance = mean([1, ...lnAreas.map((lnArea) => (lnArea - meanLnArea) ** 2)]);
  const used = waterbodies.map(({ adults }) =>
    adults
      .filter((one) => one.year <= year && one.value >= 0)
      .sort((left, right) => left.year - right.year),
  );
  const floor = halfOfSmallest(used.flat());

  return waterbodies.map(({ areaHa }, position) => {
    const signal = at(signals, position);
    const lnArea = areaHa && areaHa > 0 ? Math.log(areaHa) - meanLnArea : undefined;
    const offset = scale === "fish" ? (lnArea ?? 0) : 0;
    const areaVariance = scale === "fish" && lnArea === undefined ? lnAreaVariance : 0;
    const predictors = (when: number) => [1, lnArea ?? 0, signal.level, signal.strength(when)];
    const estimates = floor === undefined ? [] : at(used, position);

    const observations = estimates.map(({ year, value, se }) => {
      const cv = value === 0 ? 1 : (se ?? settings.assumedCv * value) / value;
      const lnAdults = Math.log(value || (floor ?? 1)) - offset;
      return { year, columns: [...predictors(year), lnAdults], errorVariance: Math.log1p(cv ** 2) };
    });
    return { estimates, observations, predictors, offset, areaVariance, signal };
  });
}

/** Stands in for an estimate of zero, which has no logarithm. */
function halfOfSmallest(estimates: YearEstimate[]): number | undefined {
  const positive = estimates.filter(({ value }) => value > 0);
  if (positive.length === 0) return undefined;
  return positive.reduce((least, { value }) => Math.min(least, value), Infinity) / 2;
}
