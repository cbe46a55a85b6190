import { describe, expect, it } from "vitest";
import { derive, fish, recordsOf } from "../records.fixture.ts";
import { carleStrub } from "./removal.ts";

describe("Carle and Strub's estimate", () => {
  // From FSA 0.10.0, which agrees with the figures that these sources print.
  it.each([
    ["Carle and Strub 1978", [38, 26, 12], 91, 9.6870418],
    ["Carle and Strub 1978, a rising catch", [5, 7, 8], 44, 48.704021],
    ["Cowx 1983", [72, 56, 46, 30, 24], 298, 24.853155],
    ["Cowx 1983", [8, 23, 17, 8, 6], 95, 25.417148],
    ["Seber, example 7.4", [79, 28], 120, 7.8366048],
    ["Van Deventer 1989", [124, 61, 35, 14], 249, 6.1636015],
    ["all on the first pass", [12, 0, 0], 12, 0],
  ])("%s", (_, catches, fish, se) => {
    const { value, variance } = carleStrub(catches);
    expect([value, Math.sqrt(variance)]).toEqual([fish, expect.closeTo(se, 5)]);
  });
});

describe("passes of one site", () => {
  const REMOVAL = { source: "electrofishing", per: "km", passes: "removal" };
  const site = (sample, ...catches) =>
    catches.flatMap((count, at) =>
      count === null
        ? []
        : {
            date: "2021-09-14",
            time: `1${at}:00`,
            sample,
            pass: at + 1,
            distanceKm: 0.1,
            rows: [fish("brook trout", count)],
          },
    );
  const of = (body, ...sites) => derive(recordsOf({ electrofishing: sites.flat() }), body)[0];

  it("are one sample, whose catch rate is the first pass's", () => {
    expect(of({ source: "electrofishing", per: "km" }, site("a", 38, 26, 12))).toMatchObject({
      value: 380,
      n: 1,
    });
  });

  it("give the mean density of the sites that were fished again", () => {
    const found = of(REMOVAL, site("a", 38, 26, 12), site("b", 79, 28), site("c", 500));
    expect(found).toMatchObject({
      value: expect.closeTo(1055, 9),
      se: expect.closeTo(145, 9),
      n: 2,
    });
    expect(of(REMOVAL, site("a", 38, 26, 12)).se).toBeCloseTo(96.870418, 4);
  });

  it("take a pass with no row as empty, and say when the catch did not fall", () => {
    expect(of(REMOVAL, site("a", 12, null, 0)).value).toBeCloseTo(120, 9);
    expect(of(REMOVAL, site("a", 5, 7, 8)).notes.join()).toMatch(/did not fall/);
  });
});
