import { describe, expect, it } from "vitest";
import { cholesky, choleskyInverse, choleskyLogDeterminant, solveLower } from "./cholesky.ts";

const FACTOR = [[2], [6, 1], [-8, 5, 3]];
const MATRIX = [
  [4, 12, -16],
  [12, 37, -43],
  [-16, -43, 98],
];

describe("cholesky", () => {
  it("recovers L from LLᵀ, reading only the lower triangle", () => {
    expect(cholesky(MATRIX)).toEqual(FACTOR);
    expect(cholesky(MATRIX.map((row, i) => row.slice(0, i + 1)))).toEqual(FACTOR);
    expect(cholesky([])).toEqual([]);
  });

  it("gives a zero column to a direction with no variance left", () => {
    expect(cholesky([[1], [1, 1], [1, 1, 5]])).toEqual([[1], [1, 0], [1, 0, 2]]);
  });

  it("solves, inverts and takes the determinant", () => {
    expect(solveLower(FACTOR, [2, 8, 11])).toEqual([1, 2, 3]);
    expect(choleskyLogDeterminant(FACTOR)).toBeCloseTo(Math.log(36), 12);
    choleskyInverse(FACTOR).forEach((row, i) => {
      MATRIX.forEach((column, j) => {
        const product = row.reduce((total, value, k) => total + value * column[k], 0);
        expect(product).toBeCloseTo(Number(i === j), 10);
      });
    });
  });
});
