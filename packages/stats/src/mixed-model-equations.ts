import { at } from "./arrays.ts";
import { cholesky, zeroMatrix } from "./cholesky.ts";

/** One row, with its levels numbered from 0. `values` are the fixed columns and then the response. */
export interface NumberedRow {
  period: number;
  values: number[];
}

/**
 * Henderson's equations for crossed group and period effects. The groups' block is diagonal, so they
 * are absorbed: each takes λ/(1 + λn) of the outer product of its column sums from the rest. Groups
 * of equal size n share that weight, so after one pass no step depends on how many there are.
 *
 * The result gives the Cholesky factor over periods, fixed columns and response, for the two
 * effects' standard deviations relative to the residual's.
 */
export function absorbGroups(
  groups: readonly (readonly NumberedRow[])[],
  periods: number,
): (
  groupRatio: number,
  periodRatio: number,
) => { factor: number[][]; groupLogDeterminant: number } {
  const width = at(at(groups, 0), 0).values.length;
  const size = periods + width;
  const valueColumns = Array.from({ length: width }, (_, column) => periods + column);
  const total = zeroMatrix(size);
  const bySize = new Map<number, { count: number; products: number[][] }>();
  const sums = new Float64Array(size);

  for (const rows of groups) {
    sums.fill(0);
    for (const { period, values } of rows) {
      (sums[period] as number) += 1;
      ((total[period] as number[])[period] as number) += 1;
      values.forEach((value, i) => {
        const products = total[periods + i] as number[];
        (sums[periods + i] as number) += value;
        (products[period] as number) += value;
        for (let j = 0; j <= i; j++)
          (products[periods + j] as number) += value * (values[j] as number);
      });
    }

    const alike = bySize.get(rows.length) ?? { count: 0, products: zeroMatrix(size) };
    bySize.set(rows.length, alike);
    alike.count++;
    const columns = [...new Set(rows.map(({ period }) => period)), ...valueColumns];
    for (const i of columns) {
      const products = alike.products[i] as number[];
      for (const j of columns)
        if (j <= i) (products[j] as number) += (sums[i] as number) * (sums[j] as number);
    }
  }

  const reduced = zeroMatrix(size);
  return (groupRatio, periodRatio) => {
    const lambda = groupRatio ** 2;
    let groupLogDeterminant = 0;
    const absorbed = [...bySize].map(([rows, { count, products }]) => {
      groupLogDeterminant += count * Math.log1p(lambda * rows);
      return { products, weight: lambda / (1 + lambda * rows) };
    });

    for (let i = 0; i < size; i++) {
      const row = reduced[i] as number[];
      const whole = total[i] as number[];
      for (let j = 0; j <= i; j++) row[j] = whole[j] as number;
      for (const { products, weight } of absorbed) {
        const part = products[i] as number[];
        for (let j = 0; j <= i; j++) (row[j] as number) -= weight * (part[j] as number);
      }

      // Period effects are scaled to unit variance (Bates et al. 2015), so that a ratio may be 0.
      const scale = i < periods ? periodRatio ** 2 : periodRatio;
      for (let j = 0; j < Math.min(i + 1, periods); j++) (row[j] as number) *= scale;
      if (i < periods) (row[i] as number) += 1;
    }
    return { factor: cholesky(reduced), groupLogDeterminant };
  };
}
