import { mean, sum, variance } from "@yearclass/stats";
import { standardError } from "../index-value.ts";
import type { Selection } from "./select-fish.ts";
import { type Survey, tallyCatch } from "./tally-catch.ts";

/** Carle and Strub's (1978) estimate of a site's fish from its passes' catches, with Zippin's variance. */
export function carleStrub(catches: readonly number[]): { value: number; variance: number } {
  const passes = catches.length;
  const total = sum(catches);
  if (total === 0) return { value: 0, variance: 0 };
  const x = sum(catches.map((count, at) => (passes - 1 - at) * count));

  // The likelihood of one more fish against that of this many, with a flat prior on catchability.
  const ratio = (fish: number) =>
    catches.reduce(
      (product, _, at) => {
        const missed = passes * fish - x - total + passes - at;
        return (product * missed) / (missed + total + 1);
      },
      (fish + 1) / (fish - total + 1),
    );
  let value = total;
  while (ratio(value) > 1) value++;

  const p = total / (passes * value - x);
  const escaped = (1 - p) ** passes;
  const spread = (1 - escaped) ** 2 - (p * passes) ** 2 * (1 - p) ** (passes - 1);
  return { value, variance: (value * (1 - escaped) * escaped) / spread };
}

/** The mean over sites of their estimated fish per effort. Every haul has later passes. */
export function removalRate(survey: Survey, selection: Selection) {
  const passes = survey.hauls.map((haul) =>
    [haul.fish, ...haul.laterPasses].map((fish) => ({ ...haul, fish })),
  );
  const { rates } = tallyCatch({ ...survey, hauls: passes.flat() }, selection);

  let next = 0;
  const sites = passes.map((ofSite) => {
    const own = rates.slice(next, next + ofSite.length);
    next += ofSite.length;
    const catches = own.map(({ caught }) => Math.round(caught));
    const effort = ofSite[0]?.effort[survey.per] ?? Number.NaN;
    const estimate = carleStrub(catches);
    const isDepleted = estimate.value === 0 || (catches.at(-1) ?? 0) < (catches[0] ?? 0);
    return { rate: estimate.value / effort, variance: estimate.variance / effort ** 2, isDepleted };
  });

  const n = sites.length;
  const densities = sites.map(({ rate }) => rate);
  // The spread among sites holds each one's own error, but by chance it can fall short of that.
  const within = sum(sites.map((site) => site.variance)) / n ** 2;
  const se = standardError(n > 1 ? Math.max(within || 0, variance(densities) / n) : within);
  const poor = sites.filter(({ isDepleted }) => !isDepleted).length;
  const notes =
    poor > 0
      ? [`Sites whose catch did not fall, so that their estimates are poor: ${poor} of ${n}.`]
      : [];
  return { value: mean(densities), se, n, notes };
}
