const BISECTIONS = 60;

/** Garwood's (1936) exact 95% limits for the mean of a Poisson count of up to a few hundred. */
export function poissonLimits(count: number): { lower: number; upper: number } {
  return { lower: count === 0 ? 0 : meanWith(count - 1, 0.975), upper: meanWith(count, 0.025) };
}

/** The mean at which the chance of `count` or fewer is `chance`. */
function meanWith(count: number, chance: number): number {
  let [low, high] = [0, 2 * count + 10];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (poissonCdf(count, middle) > chance) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

function poissonCdf(count: number, mean: number): number {
  let term = Math.exp(-mean);
  let total = term;
  for (let k = 1; k <= count; k++) {
    term *= mean / k;
    total += term;
  }
  return total;
}
