/** The largest p-value that counts as a discovery, by Benjamini and Hochberg (1995). */
export function discoveryThreshold(pValues: readonly number[], rate: number): number {
  const ascending = pValues.toSorted((a, b) => a - b);
  return ascending.findLast((p, rank) => p <= (rate * (rank + 1)) / ascending.length) ?? -1;
}
