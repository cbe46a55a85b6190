import { expect, it } from "vitest";
import { number, percent, pValue, slug } from "./format.ts";

it("gives estimates three significant digits", () => {
  const values = [0, -0, 0.012345, -1.2345, 8167, 1_234_567, 1.234e-6, null];
  expect(values.map(number)).toEqual([
    "0",
    "0",
    "0.0123",
    "−1.23",
    "8,170",
    "1,230,000",
    "1.23e-6",
    "–",
  ]);
});

it("never rounds a chance to impossible or certain", () => {
  expect([0, 0.004, 0.254, 0.996, 1].map(percent)).toEqual(["0%", "<1%", "25%", ">99%", "100%"]);
  expect([0.0004, 0.0312, null].map(pValue)).toEqual(["<0.001", "0.031", "–"]);
});

it("makes a name that fits in a path", () => {
  expect(slug(" Doré jaune / Lac Saint-Jean! ")).toBe("dore-jaune-lac-saint-jean");
});
