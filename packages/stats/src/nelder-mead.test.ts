import { describe, expect, it } from "vitest";
import { nelderMead } from "./nelder-mead.ts";

const options = { step: 0.5, tolerance: 1e-8 };

describe("nelderMead", () => {
  it("follows Rosenbrock's valley to (1, 1), as in Nelder and Mead (1965)", () => {
    const [x, y] = nelderMead(
      ([a, b]) => 100 * (b - a * a) ** 2 + (1 - a) ** 2,
      [-1.2, 1],
      options,
    );
    expect(x).toBeCloseTo(1, 6);
    expect(y).toBeCloseTo(1, 6);
  });

  it("stops at a wall of infinite values", () => {
    const [x] = nelderMead(([a]) => (a > 2 ? Infinity : -a), [0], options);
    expect(x).toBeCloseTo(2, 6);
  });

  it("stays at the start of a flat objective", () => {
    expect(nelderMead(() => 1, [3, 4], options)).toEqual([3, 4]);
  });
});
