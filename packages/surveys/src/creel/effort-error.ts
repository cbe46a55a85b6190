import { sum } from "@yearclass/stats";

/**
 * The error of a stratum's effort. Sites that are counted on the same day share its weather, so
 * their variances cannot simply be added. Each day's part is therefore kept apart, with its sign.
 */
export interface EffortError {
  /** The variance that no other stratum shares. */
  own: number;
  /** By the day that it comes from. The squares add up to the rest of the variance. */
  shared: ReadonlyMap<string, number>;
}

/** The variance of Σ weight × effort. */
export function varianceOfSum(terms: readonly { error: EffortError; weight: number }[]): number {
  const byDay = new Map<string, number>();
  for (const { error, weight } of terms) {
    for (const [day, part] of error.shared) byDay.set(day, (byDay.get(day) ?? 0) + weight * part);
  }
  const own = sum(terms.map(({ error, weight }) => weight ** 2 * error.own));
  return own + sum([...byDay.values()].map((part) => part ** 2));
}
