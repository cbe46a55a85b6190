import { totalMortality } from "@yearclass/biology";
import { type Estimable, notEstimable, sum } from "@yearclass/stats";
import type { AgedRow } from "../catch/age-length-key.ts";
import type { AgeComposition } from "../catch/catch-at-age.ts";
import { fishOf } from "../catch/hauls.ts";
import type { SeasonSurvey } from "../catch/season-surveys.ts";
import { tallyCatch } from "../catch/tally-catch.ts";
import { jackknifeSe, type Metric, meanOverFish } from "./metric.ts";

type Ages = AgeComposition["ages"];

const agedFrom = (aged: readonly AgedRow[], isOf: (age: number) => boolean) =>
  sum(aged.flatMap(({ age, count }) => (isOf(age) ? count : [])));

/** The whole catch's mean length at each age. The error is at least that of the fish that were aged. */
export function lengthsAtAge(
  { hauls, members, key }: SeasonSurvey,
  ages: Ages,
  aged: readonly AgedRow[],
): (Metric & { age: number })[] {
  return ages.flatMap(({ age, meanLengthMm, lengthSdMm, plusGroup }) => {
    if (meanLengthMm === null || plusGroup) return [];
    const samples = hauls.map((haul) => {
      const sample = { total: 0, fish: 0 };
      for (const fish of fishOf(haul, members)) {
        if (fish.lengthMm === undefined) continue;
        const share =
          fish.age === undefined
            ? (key?.classFor(fish.lengthMm)?.shares.get(age) ?? 0)
            : Number(fish.age === age);
        sample.fish += fish.count * share;
        sample.total += fish.count * share * fish.lengthMm;
      }
      return sample;
    });
    const n = agedFrom(aged, (one) => one === age);
    const amongSamples = meanOverFish(samples)?.se ?? null;
    const se =
      amongSamples === null || lengthSdMm === null || n < 2
        ? null
        : Math.max(amongSamples, lengthSdMm / Math.sqrt(n));
    return { age, value: meanLengthMm, se, n };
  });
}

/** Total mortality, from the whole catch. Its error is that of the aged fish, or among samples if larger. */
export function surveyMortality(
  survey: SeasonSurvey,
  ages: Ages,
  aged: readonly AgedRow[],
): Estimable<Metric> {
  if (ages.some(({ plusGroup }) => plusGroup))
    return notEstimable(
      "plus_group",
      "The oldest fish were recorded as one group, which hides how long they live. The catch curve leaves that group out.",
    );
  const found = totalMortality(ages);
  if (!found.estimable) return found;

  const older = ages.filter(({ age }) => age >= found.fromAge);
  const byAge = older.map(({ age }) => tallyCatch(survey, { ages: { min: age, max: age } }).rates);
  const withoutEach = survey.hauls.map((_, haul) => {
    const counts = older.map(({ count }, at) => count - (byAge[at]?.[haul]?.caught ?? 0));
    const years = sum(older.map(({ age }, at) => (age - found.fromAge) * (counts[at] ?? 0)));
    return -Math.log(years / (sum(counts) + years - 1));
  });
  const n = agedFrom(aged, (age) => age >= found.fromAge) || found.fish;
  const ofAged = found.se * Math.sqrt(Math.max(1, found.fish / n));
  return {
    estimable: true,
    value: found.z,
    se: Math.max(ofAged, jackknifeSe(withoutEach) ?? 0),
    n,
  };
}
