import { range, seededRandom } from "@yearclass/stats";
import { describe, expect, it } from "vitest";
import { ProjectionRequest } from "./harvest-plan.ts";
import { projectScenarios } from "./project-scenarios.ts";

const M = 0.4;
const lifeHistory = {
  growth: { lInfinityMm: 400, k: 0.3 },
  fecundity: { a: 1, b: 0 },
  naturalMortality: M,
  maturityAge: 2,
  catchableAge: 2,
  maxAge: 100,
};
const exploitationAt = (f) => (f / (f + M)) * (1 - Math.exp(-f - M));
const adultsPerRecruit = (f) => Math.exp(-M) / (1 - Math.exp(-f - M));

/** A stock at rest under F = 0.3, in which a unit of recruits is one age-1 fish. */
function stockOf(curve, restingAdults, more = {}) {
  const adults = restingAdults(adultsPerRecruit(0.3));
  return {
    year: 2020,
    adults: { median: adults, lnSd: 0 },
    usual: { adults, recruits: curve(adults) },
    recruitment: (_draw, _yearClass, spawners) => curve(spawners ?? adults),
    ...more,
  };
}
const project = (scenarios, stock, more = {}) =>
  projectScenarios(
    {
      lifeHistory,
      current: { exploitation: exploitationAt(0.3) },
      scenarios,
      years: 50,
      draws: 1,
      ...more,
    },
    stock,
  );

const CURVES = {
  Ricker: [(s) => 3 * s * Math.exp(-0.001 * s), (phi) => Math.log(3 * phi) / 0.001],
  "Beverton-Holt": [(s) => (3 * s) / (1 + 0.001 * s), (phi) => (3 * phi - 1) / 0.001],
};

describe.each(Object.keys(CURVES))("without noise, a %s stock", (name) => {
  const [curve, restingAdults] = CURVES[name];

  it.each([0, 0.3, 0.7])("settles at the analytic equilibrium of F = %d", (f) => {
    const scenario = { name: "new", exploitation: exploitationAt(f) };
    const [{ years, spr }] = project([scenario], stockOf(curve, restingAdults)).scenarios;
    const adults = restingAdults(adultsPerRecruit(f));
    expect(years.at(-1).adults.median / adults).toBeCloseTo(1, 4);
    expect(years.at(-1).harvest.median / adults).toBeCloseTo(exploitationAt(f), 4);
    expect(spr).toBeCloseTo(adultsPerRecruit(f) / adultsPerRecruit(0), 10);
    expect(years.at(-1).spr).toBeCloseTo(spr, 6);
  });
});

describe("a projection", () => {
  const steady = stockOf(
    () => 1000,
    (phi) => 1000 * phi,
  );
  const adultsOf = (projection) => projection.scenarios[0].years.map(({ adults }) => adults.median);

  it("feels a failed year class when it matures, and no sooner", () => {
    const recruitment = (_draw, yearClass) => (yearClass === 2019 ? 0 : 1000);
    const [first, second] = adultsOf(project([{ name: "same" }], { ...steady, recruitment }));
    expect(first).toBeCloseTo(steady.adults.median, 8);
    expect(second).toBeCloseTo(first * Math.exp(-0.7), 8);
  });

  it("lets the adults of one fall spawn the next year's class", () => {
    const asked = new Map();
    const recruitment = (_draw, yearClass, spawners) => asked.set(yearClass, spawners) && 1000;
    const stock = { ...steady, recruitment, spawningDelayYears: 1 };
    const adults = adultsOf(project([{ name: "none", exploitation: 0 }], stock));
    expect([2020, 2021, 2022].map((year) => asked.get(year))).toEqual([null, adults[0], adults[1]]);
  });

  it("gives the risk and interval of a lognormal start", () => {
    const stock = { ...steady, adults: { median: 1000, lnSd: 0.5 } };
    const more = { draws: 2000, years: 1, threshold: 1000 * Math.exp(-0.5) };
    const [year] = project([{ name: "same" }], stock, more).scenarios[0].years;
    expect(Math.abs(year.risk - 0.1587)).toBeLessThan(0.02);
    expect(Math.log(year.adults.upper / 1000)).toBeCloseTo(1.645 * 0.5, 1);
  });

  it("gives all scenarios the same luck, and one seed the same result", () => {
    const random = seededRandom(1);
    const luck = range(0, 50).map(() => Math.exp(random.normal()));
    const recruitment = (draw, yearClass) => 1000 * luck[(draw + yearClass) % 50];
    const stock = { ...steady, adults: { median: 1000, lnSd: 0.3 }, recruitment };
    const run = (seed) =>
      project([{ name: "a" }, { name: "b" }], stock, { draws: 50, years: 5, seed });

    expect(run(1).scenarios[0].years).toEqual(run(1).scenarios[1].years);
    expect(run(1)).not.toEqual(run(2));
  });

  it("needs a creel for a new bag limit, but not for a closure", () => {
    expect(project([{ name: "bag", bagLimit: 2 }], steady).code).toBe("no_creel");
    expect(project([{ name: "closed", bagLimit: 0 }], steady).scenarios[0].spr).toBe(1);
  });

  it("fishes at half the F under a bag limit that halves the trips' harvest", () => {
    const trips = [{ fish: 4, share: 1 }];
    const stock = { ...steady, creel: { catchPerTrip: trips, harvestPerTrip: trips } };
    const [{ spr }] = project([{ name: "bag", bagLimit: 2 }], stock).scenarios;
    expect(spr).toBeCloseTo(adultsPerRecruit(0.15) / adultsPerRecruit(0), 10);
  });

  it.each([
    [{ scenarios: [{ name: "a", exploitation: 1.2 }] }, "scenarios.0.exploitation"],
    [{ scenarios: [{ name: "a", bagLimit: 1.5 }] }, "scenarios.0.bagLimit"],
    [{ scenarios: [{ name: "a" }, { name: "a" }] }, "scenarios"],
    [{ years: 0 }, "years"],
  ])("refuses %j by field", (changes, field) => {
    const request = {
      lifeHistory,
      current: { exploitation: 0.1 },
      scenarios: [{ name: "a" }],
      ...changes,
    };
    expect(
      ProjectionRequest.safeParse(request).error.issues.map(({ path }) => path.join(".")),
    ).toEqual([field]);
  });
});
