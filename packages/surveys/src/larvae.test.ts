import { describe, expect, it } from "vitest";
import { derive, fish, recordsOf } from "./records.fixture.ts";

const larvae = (count, lengthMm) => fish("crappie", count, { lengthMm });

function density(tows, settings = {}) {
  const units = tows.map(([date, site, ...rows], sample) => ({
    ...{ date, site, sample: String(sample), volumeM3: 10, rows },
  }));
  return derive(recordsOf({ "larval-tows": units }), { source: "larval-tows", ...settings })[0];
}

describe("larval density (Bunnell et al. 2006)", () => {
  it("averages over tows, then sites, then weeks, with empty tows as zeros", () => {
    const tows = [
      ["2020-05-18", "up", larvae(10, 6)],
      ["2020-05-18", "up", larvae(30, 6)],
      ["2020-05-20", "down", larvae(60, 6)],
      ["2020-05-25", "up"],
    ];
    expect(density(tows)).toMatchObject({ value: ((2 + 6) / 2 + 0) / 2, n: 4 });
  });

  it("takes its error from the replicate tows", () => {
    const tows = [10, 30].map((count) => ["2020-05-18", "up", larvae(count, 6)]);
    expect(density(tows)).toMatchObject({ value: 2, se: 1, notes: [] });
  });

  it("counts larvae of 8 mm or less, unless another limit is set", () => {
    const tows = [["2020-05-18", "up", larvae(10, 8), larvae(20, 8.1), larvae(40, 12)]];
    expect(density(tows).value).toBe(1);
    expect(density(tows, { maxLengthMm: 10 }).value).toBe(3);
    expect(density(tows, { maxLengthMm: null }).value).toBe(7);
  });

  it("shares unmeasured larvae as the tow's measured ones, and says so", () => {
    const tows = [["2020-05-18", "up", larvae(10, 6), larvae(30, 12), larvae(80)]];
    expect(density(tows)).toMatchObject({ value: 3, notes: [expect.stringMatching(/^80 larvae/)] });
  });
});
