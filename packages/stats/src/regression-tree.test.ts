import { describe, expect, it } from "vitest";
import { range } from "./arrays.ts";
import { fitRegressionTree } from "./regression-tree.ts";

const limits = { minReduction: 0.05, minNodeRows: 5 };
const position = (rows) => [{ name: "x", kind: "continuous", values: range(0, rows) }];

describe("fitRegressionTree", () => {
  it.each([0, 1, 2])("leaves %i rows unsplit", (rows) => {
    const tree = fitRegressionTree(range(0, rows), position(rows), limits);
    expect(tree.rows).toBe(rows);
    expect(tree.split).toBeUndefined();
  });

  it("leaves a constant response unsplit, though its mean is rounded", () => {
    expect(fitRegressionTree(Array(30).fill(0.1), position(30), limits).split).toBeUndefined();
  });

  it("keeps the fewest rows in a node, even to isolate an outlier", () => {
    const response = [100, ...Array(19).fill(0)];
    const tree = fitRegressionTree(response, position(20), limits);
    expect(tree.split.threshold).toBe(4.5);
    expect(tree.left).toEqual({ rows: 5, mean: 20, sse: 8000 });
  });

  it("grows the tree of rpart 4.1 with cp 0.02, over a class and a continuous variable", () => {
    const steps = range(0, 200);
    const periods = steps.map((i) => (i * i + Math.floor(i / 9)) % 11);
    const response = steps.map(
      (i) =>
        2 +
        0.5 * Math.sin(i) +
        Math.cos(3 * ((i * 7) % 23)) +
        0.6 * Math.sin(5 * periods[i]) +
        Math.sin(i * i),
    );
    const { split, sse, left, right } = fitRegressionTree(
      response,
      [
        { name: "x", kind: "continuous", values: steps.map(Math.sin) },
        { name: "period", kind: "class", values: periods.map(String) },
      ],
      { minReduction: 0.02, minNodeRows: 5 },
    );

    expect(sse).toBeCloseTo(288.96225, 4);
    expect(split.leftClasses).toEqual(["0", "1", "2", "5", "6", "7"]);
    expect(left.split.threshold).toBeCloseTo(-0.035396916, 8);
    expect(right.split.threshold).toBeCloseTo(0.35491041, 8);
    const leaves = [left.left, left.right, right.left, right.right];
    expect(leaves.map((leaf) => [leaf.rows, leaf.mean, leaf.split])).toEqual([
      [63, expect.closeTo(1.3315278, 6), undefined],
      [43, expect.closeTo(1.9215495, 6), undefined],
      [47, expect.closeTo(2.1454539, 6), undefined],
      [47, expect.closeTo(2.9315607, 6), undefined],
    ]);
  });
});
