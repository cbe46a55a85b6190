import { mean, range, sum } from "@yearclass/stats";
import type { HarvestSettings, WaterbodyHistory } from "./advice-inputs.ts";

/** What a waterbody's year classes say of its adults, on the log scale. */
export interface RecruitSignal {
  /** Its usual recruitment against the region's. */
  level: number;
  /** The year classes that are adult in a year, against its usual ones. */
  strength(year: number): number;
  /** The variance of `strength` that is due to year classes still to be observed. */
  strengthVariance(year: number): number;
}

/** Older year classes than these are taken to have been of the usual size. */
const YEAR_CLASSES_FOLLOWED = 10;

const SILENT: RecruitSignal = { level: 0, strength: () => 0, strengthVariance: () => 0 };

export function recruitSignals(
  waterbodies: readonly WaterbodyHistory[],
  { adultAge, adultSurvival }: HarvestSettings,
): RecruitSignal[] {
  const series = waterbodies.map(({ recruits }) => recruits.map(({ value }) => Math.max(0, value)));
  const regionMean = mean(series.filter((values) => values.length > 0).map(mean));
  if (!(regionMean > 0)) return waterbodies.map(() => SILENT);

  // The region counts as one more survey of each waterbody, which keeps a run of zeros finite.
  const usualOf = (values: number[]) => (sum(values) + regionMean) / (values.length + 1);
  const squaredCv = mean(
    series.flatMap((values) => {
      const usual = usualOf(values);
      return values.map((value) => (value / usual - 1) ** 2);
    }),
  );
  const shares = range(0, YEAR_CLASSES_FOLLOWED).map(
    (years) => (1 - adultSurvival) * adultSurvival ** years,
  );
  // Part of the adults is always left to the usual size, so that no run of failures predicts none.
  const unexplained = Math.max(0.05, 1 - sum(shares));

  return waterbodies.map(({ recruits, forecastRecruits = [] }, position) => {
    const usual = usualOf(series[position] ?? []);
    const known = [...forecastRecruits, ...recruits];
    const sizes = new Map(
      known.map(({ yearClass, value }) => [yearClass, Math.max(0, value) / usual]),
    );
    const lastObserved = Math.max(...recruits.map(({ yearClass }) => yearClass));
    const parts = (year: number) =>
      shares.map((share, years) => share * (sizes.get(year - adultAge - years) ?? 1));

    return {
      level: Math.log(usual / regionMean),
      strength: (year) => Math.log(sum(parts(year)) + unexplained),
      strengthVariance(year) {
        const all = parts(year);
        const coming = all.filter((_, years) => year - adultAge - years > lastObserved);
        const squares = sum(coming.map((part) => part ** 2));
        return Math.log1p((squaredCv * squares) / (sum(all) + unexplained) ** 2);
      },
    };
  });
}
