import { expect, it } from "vitest";
import { relativeStocking } from "./stocking.ts";

it("expects a stocking programme to go on as it has, and one that ended to stay so", () => {
  const lake = (...years) => ({
    recruits: [{ yearClass: 2020, value: 1 }],
    stocked: years.map((yearClass) => ({ yearClass, value: 40 })),
  });
  const [alternate, ended] = relativeStocking([lake(2016, 2018, 2020), lake(2005)]);
  expect([2019, 2020, 2021].map(alternate)).toEqual([0, 1, 3 / 5]);
  expect([2005, 2021].map(ended)).toEqual([1, 0]);
});
