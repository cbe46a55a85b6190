import { sum } from "@yearclass/stats";
import { standardError } from "../index-value.ts";
import type { HaulRate, Tally } from "./tally-catch.ts";

interface MeanRate {
  value: number;
  se: number | null;
  n: number;
}

export function arithmeticRate({ rates, addedVariance }: Tally): MeanRate {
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

/** A pooled haul counts as often as it has samples. With none pooled, the variance is SD² / n. */
function meanOverSamples(rates: readonly HaulRate[]) {
  const n = sum(rates.map(({ samples }) => samples));
  const mean = sum(rates.map(({ rate, samples }) => rate * samples)) / n;
  const squares = sum(rates.map(({ rate, samples }) => samples * (rate - mean) ** 2));
  return { mean, variance: squares / ((rates.length - 1) * n), n };
}
