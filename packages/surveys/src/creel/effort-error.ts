/** A stratum's effort, in angler-hours. */
export interface StratumEffort {
  hours: number;
  variance: number;
  /**
   * Its error from each sampled day. Sites and angler types that were counted on the same days are
   * busy or quiet together, so their errors do not simply add.
   */
  byDay: ReadonlyMap<string, number>;
}

/** What shared days add to the variance of a weighted sum of groups of strata, beyond each group's own. */
export function sharedVariance(
  terms: readonly { strata: readonly StratumEffort[]; weight: number }[],
): number {
  const earlier = new Map<string, number>();
  let covariance = 0;
  for (const { strata, weight } of terms) {
    const errors = strata.flatMap(({ byDay }) => [...byDay]);
    for (const [day, error] of errors) covariance += weight * error * (earlier.get(day) ?? 0);
    for (const [day, error] of errors) earlier.set(day, (earlier.get(day) ?? 0) + weight * error);
  }
  return 2 * covariance;
}
