import { at } from "./arrays.ts";
import { dot } from "./linear-model.ts";

/**
 * The thin QR factors of a design. Factored once, it fits any number of responses in time and
 * memory linear in the rows, which is what resampling and profiling need.
 */
export interface Basis {
  /** The orthonormal columns of Q. */
  vectors: Float64Array[];
  /** The columns of R⁻¹: each vector as a combination of the design's columns. */
  combinations: number[][];
}

const RANK_TOLERANCE = 1e-9;

/** Gram-Schmidt, run twice for accuracy. Null where a column depends on those before it. */
export function orthonormalBasis(columns: readonly ArrayLike<number>[]): Basis | null {
  const basis: Basis = { vectors: [], combinations: [] };

  for (const [position, column] of columns.entries()) {
    const vector = new Float64Array(column);
    const lengthBefore = Math.sqrt(dot(vector, vector));
    const firstPass = projectOut(basis, vector);
    const coordinates = projectOut(basis, vector).map((rest, j) => rest + at(firstPass, j));
    const length = Math.sqrt(dot(vector, vector));
    if (!(length > RANK_TOLERANCE * lengthBefore)) return null;

    const removed = coefficientsOf(basis, coordinates);
    for (let i = 0; i < vector.length; i++) vector[i] = (vector[i] as number) / length;
    basis.vectors.push(vector);
    basis.combinations.push(
      columns.map((_, j) => (j === position ? 1 : -(removed[j] ?? 0)) / length),
    );
  }
  return basis;
}

/** Turns `values` into their least-squares residuals, in place. Returns the part removed, as Qᵀy. */
export function projectOut(basis: Basis, values: Float64Array): number[] {
  return basis.vectors.map((vector) => {
    let coordinate = 0;
    for (let i = 0; i < values.length; i++) {
      coordinate += (vector[i] as number) * (values[i] as number);
    }
    addScaled(values, vector, -coordinate);
    return coordinate;
  });
}

/** Adds `factor` times `source` to `target`, in place. */
export function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) {
    target[i] = (target[i] as number) + factor * (source[i] as number);
  }
}

/** The regression coefficients that give the stated coordinates. */
export function coefficientsOf(basis: Basis, coordinates: readonly number[]): number[] {
  return basis.combinations.map((_, j) =>
    basis.combinations.reduce((total, vector, k) => total + at(vector, j) * at(coordinates, k), 0),
  );
}

/** (XᵀX)⁻¹. */
export function inverseCrossProduct(basis: Basis): number[][] {
  return basis.combinations.map((_, j) =>
    coefficientsOf(
      basis,
      basis.combinations.map((vector) => at(vector, j)),
    ),
  );
}

/** xᵀAx, which for a covariance matrix is the variance of a linear combination. */
export function quadraticForm(
  matrix: readonly (readonly number[])[],
  x: readonly number[],
): number {
  return Math.max(
    0,
    dot(
      x,
      matrix.map((row) => dot(row, x)),
    ),
  );
}
