import { mean, seededRandom } from "@yearclass/stats";
import { describe, expect, it } from "vitest";
import { deriveIndices } from "../derive-indices.ts";
import { derive, fish, nets, recordsOf } from "../records.fixture.ts";
import { agedSamples } from "./aged-samples.ts";
import { catchAtAge } from "./catch-at-age.ts";
import { deltaLognormalRate } from "./mean-rate.ts";

const DAY = "2021-10-01";
const catches = (...counts) => nets(DAY, ...counts.map((count) => [fish("walleye", count)]));
const of = (samples, body, more = {}) =>
  derive(recordsOf({ "trap-net": samples, ...more }), { source: "trap-net", ...body })[0];
const sized = (count, lengthMm, more) => fish("walleye", count, { lengthMm, ...more });

describe("other means", () => {
  it("the share of samples with a catch has the binomial error", () => {
    expect(of(catches(9, 1, 0, 0, 0), { measure: "presence" })).toMatchObject({
      value: 0.4,
      se: expect.closeTo(Math.sqrt((0.4 * 0.6) / 4), 9),
      unit: "share of samples",
    });
  });

  it("the delta-lognormal mean of two catches is their arithmetic mean", () => {
    // Finney's series for two values is cosh(√t).
    expect(of(catches(2, 50, 0, 0), { mean: "delta-lognormal" }).value).toBeCloseTo(13, 9);
  });

  it("the delta-lognormal mean and its variance are unbiased", () => {
    const random = seededRandom(1);
    const estimates = Array.from({ length: 20_000 }, () => {
      const rates = Array.from({ length: 15 }, () => ({
        rate: random.uniform() < 0.6 ? Math.exp(random.normal()) : 0,
        samples: 1,
      }));
      return deltaLognormalRate({ rates, addedVariance: 0 });
    });
    const truth = 0.6 * Math.exp(0.5);
    expect(mean(estimates.map(({ value }) => value)) / truth).toBeCloseTo(1, 1.7);
    const spread = mean(estimates.map(({ value }) => (value - truth) ** 2));
    expect(mean(estimates.map(({ se }) => se ** 2)) / spread).toBeCloseTo(1, 1);
  });

  it("the stratified mean weighs each stratum by its size", () => {
    const strata = [
      ["deep", 75],
      ["deep", 75],
      ["shallow", 25],
      ["shallow", 25],
    ];
    const samples = catches(1, 3, 10, 30).map((net, at) => ({
      ...net,
      stratum: strata[at][0],
      stratumWeight: strata[at][1],
    }));
    expect(of(samples, { mean: "stratified" })).toMatchObject({
      value: 6.5,
      se: expect.closeTo(Math.hypot(0.75 * 1, 0.25 * 10), 9),
    });
    expect(of(catches(1, 3), { mean: "stratified" }).code).toBe("no_strata");
  });

  it("a batch's weight is shared among its fish", () => {
    const samples = nets(
      DAY,
      [fish("walleye", 10, { batchWeightG: 8000 })],
      [fish("walleye", 5, { batchWeightG: 4000 })],
    );
    expect(of(samples, { measure: "weight" }).value).toBeCloseTo(6, 9);
  });
});

describe("ages", () => {
  it("a sample with no measured fish takes the make-up of the whole catch", () => {
    const samples = nets(
      DAY,
      [sized(10, 150), fish("walleye", 20)],
      [sized(10, 450)],
      [fish("walleye", 8)],
    );
    expect(of(samples, { lengthsMm: { max: 199 } }).value).toBeCloseTo((30 + 8 * 0.75) / 3, 9);
  });

  it("a fish above the key is an adult, and is not given an age that it may not have", () => {
    const samples = nets(DAY, [
      sized(10, 150, { age: 0 }),
      sized(10, 400, { age: 3 }),
      sized(30, 480),
    ]);
    expect(of(samples, { ages: { min: 2 } }).value).toBe(40);
    expect(of(samples, { ages: { min: 3, max: 3 } }).code).toBe("not_aged");
    expect(of(samples, { ages: { max: 0 } }).value).toBe(10);
  });

  it("a plus group counts among older fish, and is no single age", () => {
    const samples = nets(DAY, [
      sized(10, 300, { age: 2 }),
      sized(5, 600, { age: 8, plusGroup: true }),
    ]);
    expect(of(samples, { ages: { min: 2 } }).value).toBe(15);
    expect(of(samples, { ages: { min: 8, max: 8 } }).code).toBe("plus_group");
  });

  it("a plus group needs no lengths", () => {
    const samples = nets(DAY, [
      fish("walleye", 10, { age: 2 }),
      fish("walleye", 5, { age: 8, plusGroup: true }),
    ]);
    expect(catchAtAge(recordsOf({ "trap-net": samples }))[0].ages).toMatchObject([
      { age: 2 },
      { age: 8, plusGroup: true },
    ]);
    expect(of(samples, { ages: { max: 9 } }).code).toBe("plus_group");
  });

  it("0+, 1+ and 2+ are plain ages", () => {
    const samples = nets(
      DAY,
      [0, 1, 2].map((age) => sized(4, 100 * (age + 1), { age, plusGroup: true })),
    );
    expect(of(samples, { ages: { min: 2, max: 2 } }).value).toBe(4);
  });

  it("a fish is aged once, even where the age file has another date", () => {
    const aged = (...lengths) => lengths.map((lengthMm) => ({ lengthMm, age: 1, count: 1 }));
    const total = (date, rows) =>
      agedSamples(
        recordsOf({
          "trap-net": nets(
            DAY,
            aged(200, 210, 220).map((one) => ({ ...one, species: "walleye" })),
          ),
          ages: [{ date, species: "walleye", rows }],
        }),
      ).flatMap((one) => one.rows).length;
    expect(total("2021-10-20", aged(200, 210, 220, 230))).toBe(4);
    // One like fish among others, on another day, is a coincidence.
    expect(total("2021-10-20", aged(200, 215, 225))).toBe(6);
    expect(total(DAY, aged(200, 215, 225))).toBe(5);
  });
});

describe("hatchery fish", () => {
  const shares = (...rows) => {
    const { indices, withheld } = deriveIndices({
      records: recordsOf({ "trap-net": nets(DAY, rows) }),
    });
    return [...indices, ...withheld].filter(({ index }) => index === "hatchery_share");
  };
  const ROWS = [
    sized(5, 150, { age: 0, origin: "hatchery" }),
    sized(15, 150, { origin: "wild" }),
    sized(20, 150),
    sized(4, 300, { age: 2, origin: "wild" }),
  ];

  it("give each year class's share, of the fish that were examined", () => {
    expect(shares(...ROWS)).toMatchObject([
      { year: 2019, value: 0, n: 4 },
      { year: 2021, value: 0.25, n: 20, se: expect.closeTo(Math.sqrt((0.25 * 0.75) / 19), 9) },
    ]);
  });

  it("give none where a blank may mean wild", () => {
    expect(shares(ROWS[0], ROWS[2])).toMatchObject([{ code: "no_wild_fish" }]);
  });

  it("can be left out of an index", () => {
    expect(of(nets(DAY, ROWS.slice(0, 3)), { origin: "wild" }).value).toBe(30);
  });
});
