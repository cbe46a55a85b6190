import { type Random, seededRandom } from "@yearclass/stats";

/** Each lake, year and purpose has its own stream, so asking for less changes nothing in the rest. */
export function stream(...names: (string | number)[]): Random {
  return seededRandom(names.join("/"));
}

/** A lognormal multiplier whose mean is 1. */
export function noise(random: Random, sd: number): number {
  return Math.exp(sd * random.normal() - sd ** 2 / 2);
}

export function between(random: Random, [low, high]: readonly [number, number]): number {
  return low + random.uniform() * (high - low);
}

export function binomial(random: Random, trials: number, chance: number): number {
  let successes = 0;
  for (let trial = 0; trial < trials; trial++) if (random.uniform() < chance) successes++;
  return successes;
}

export function rounded(value: number, decimals: number): number {
  return Math.round(value * 10 ** decimals) / 10 ** decimals;
}
