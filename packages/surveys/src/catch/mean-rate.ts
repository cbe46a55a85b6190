import { type Estimable, groupBy, mean, notEstimable, sum, variance } from "@yearclass/stats";
import { standardError } from "../index-value.ts";
import type { HaulRate, Tally } from "./tally-catch.ts";

export interface MeanRate {
  value: number;
  se: number | null;
  n: number;
}

export function arithmeticRate({
  rates,
  addedVariance,
}: {
  rates: readonly Pick<HaulRate, "rate" | "samples">[];
  addedVariance: number;
}): MeanRate {
  const { mean, variance, n } = meanOverSamples(rates);
  return { value: mean, se: standardError(variance + addedVariance), n };
}

/** The error comes by the delta method, with the key's share of it kept in proportion. */
export function geometricRate(tally: Tally, offset: number): MeanRate {
  const logs = tally.rates.map(({ rate, samples }) => ({
    rate: Math.log1p(rate / offset),
    samples,
  }));
  const { mean, variance, n } = meanOverSamples(logs);
  const added = tally.addedVariance / (meanOverSamples(tally.rates).mean + offset) ** 2;
  const se = standardError((offset * Math.exp(mean)) ** 2 * (variance + added));
  return { value: offset * Math.expm1(mean), se, n };
}

/** The share of samples that caught any (Maceina and Pereira 2007, 4.2). */
export function shareWithCatch({ rates }: Tally): MeanRate {
  // A key can leave a sample with part of a fish, which is its chance of having held one.
  const { mean, variance, n } = meanOverSamples(
    rates.map(({ caught }) => ({ rate: Math.min(1, caught), samples: 1 })),
  );
  return { value: mean, se: standardError(variance), n };
}

/** Pennington's (1983) unbiased mean where the catches that are not zero are lognormal. */
export function deltaLognormalRate({ rates, addedVariance }: Tally): MeanRate {
  const logs = rates.flatMap(({ rate }) => (rate > 0 ? Math.log(rate) : []));
  const [m, n] = [logs.length, rates.length];
  if (m < 2) return arithmeticRate({ rates, addedVariance });
  const [centre, spread] = [Math.exp(mean(logs)), variance(logs)];
  const value = (m / n) * centre * finney(m, spread / 2);
  const square =
    ((m * (m - 1)) / (n * (n - 1))) * centre ** 2 * finney(m, ((m - 2) / (m - 1)) * spread);
  return { value, se: standardError(value ** 2 - square + addedVariance), n };
}

/** Finney's (1941) series, which takes the bias out of a back-transformed mean of `m` logarithms. */
function finney(m: number, t: number): number {
  let [total, term] = [1, 1];
  for (let j = 1; term > total * Number.EPSILON; j++) {
    term *= ((m - 1) ** 2 * t) / (m * (m + 2 * j - 3) * j);
    total += term;
  }
  return total;
}

/** Each stratum's mean, weighted by its size (Cochran 1977). */
export function stratifiedRate({ rates, addedVariance }: Tally): Estimable<MeanRate> {
  const strata = [...groupBy(rates, ({ haul }) => haul.stratum)].map(([name, own]) => {
    const [weight, other] = new Set(own.flatMap(({ haul }) => haul.stratumWeight ?? []));
    return { ...meanOverSamples(own), weight: name && !other ? weight : undefined };
  });
  if (strata.some(({ weight }) => !weight)) {
    return notEstimable(
      "no_strata",
      "A stratified mean needs a stratum for every sample, and one stratum_weight for each stratum. Add them.",
    );
  }
  const total = sum(strata.map(({ weight = 0 }) => weight));
  const value = sum(strata.map(({ weight = 0, mean }) => (weight / total) * mean));
  const spread = sum(strata.map(({ weight = 0, variance }) => (weight / total) ** 2 * variance));
  return {
    estimable: true,
    value,
    se: standardError(spread + addedVariance),
    n: sum(strata.map(({ n }) => n)),
  };
}

/** A pooled haul counts as often as it has samples. With none pooled, the variance is SD² / n. */
function meanOverSamples(rates: readonly Pick<HaulRate, "rate" | "samples">[]) {
  const n = sum(rates.map(({ samples }) => samples));
  const mean = sum(rates.map(({ rate, samples }) => rate * samples)) / n;
  const squares = sum(rates.map(({ rate, samples }) => samples * (rate - mean) ** 2));
  return { mean, variance: squares / ((rates.length - 1) * n), n };
}
