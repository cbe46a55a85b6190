import { describe, expect, it } from "vitest";
import { deriveIndices } from "../derive-indices.ts";
import { derive, fish, nets, recordsOf } from "../records.fixture.ts";

const NETS = { source: "trap-net", species: "walleye" };
const netted = (...units) => recordsOf({ "trap-net": units.flat() });
const walleye = (count, more) => fish("walleye", count, more);

describe("catch rate", () => {
  const fourNets = nets("2020-10-05", [walleye(6)], [walleye(2)], [fish("perch", 3)], []);

  it("is 2.0, SE 1.414, for four nets with 6, 2, only perch, and nothing", () => {
    const { indices } = deriveIndices({ records: netted(fourNets) });
    expect(indices.find(({ species }) => species === "walleye")).toEqual({
      year: 2020,
      species: "walleye",
      index: "trap_net_fall",
      value: 2,
      se: expect.closeTo(Math.SQRT2, 12),
      relativeSe: expect.closeTo(Math.SQRT1_2, 12),
      n: 4,
      unit: "fish per net-night",
      notes: [],
      sources: ["trap-net/0", "trap-net/1", "trap-net/2", "trap-net/3"],
    });
  });

  it("is zero in earlier and later surveys of the gear, and absent for other gears and years", () => {
    const records = recordsOf({
      "trap-net": [...nets("2018-10-05", [], []), ...fourNets, ...nets("2021-04-05", [], [])],
      electrofishing: [{ date: "2020-10-05", sample: "1", minutes: 10, rows: [] }],
    });
    const found = deriveIndices({ records }).indices.filter(({ species }) => species === "walleye");
    expect(found.map(({ index, year, value }) => [index, year, value])).toEqual([
      ["trap_net_fall", 2018, 0],
      ["trap_net_fall", 2020, 2],
      ["trap_net_spring", 2021, 0],
    ]);
  });

  it("is not zero where the crew recorded other species only", () => {
    const perchOnly = nets("2021-10-05", []).map((net) => ({ ...net, speciesRecorded: ["perch"] }));
    expect(derive(netted(fourNets, perchOnly), NETS).map(({ year }) => year)).toEqual([2020]);
  });

  it("has no SE from one sample", () => {
    const records = netted(nets("2020-10-05", [walleye(5)]));
    expect(derive(records, NETS)).toMatchObject([{ value: 5, se: null, n: 1 }]);
  });

  it("is the mean of the samples' ratios, with 24 hours to a net-night", () => {
    const set = (sample, effortHours) => ({ date: "2020-10-05", sample, effortHours });
    const records = netted([set("a", 12), set("b", 48)].map((s) => ({ ...s, rows: [walleye(6)] })));
    expect(derive(records, NETS)).toMatchObject([{ value: (12 + 3) / 2 }]);
  });

  it("is per hour and per km, from the runs that have each effort", () => {
    const run = (sample, effort) => ({ date: "2020-06-30", sample, ...effort, rows: [walleye(6)] });
    const electrofishing = [run("a", { minutes: 20, distanceKm: 1.5 }), run("b", { minutes: 30 })];
    expect(deriveIndices({ records: recordsOf({ electrofishing }) }).indices).toMatchObject([
      { index: "electrofishing_spring_per_hour", value: 15, n: 2 },
      {
        index: "electrofishing_spring_per_km",
        value: 4,
        notes: [expect.stringMatching(/left out/)],
      },
    ]);
  });

  it("counts a pooled total as often as it has nets", () => {
    const [pooled, single] = nets("2020-10-05", [walleye(30)], [walleye(2)]);
    const records = netted({ ...pooled, effortNights: 3, pooledSamples: 3 }, single);
    expect(derive(records, NETS)).toMatchObject([{ value: 8, n: 4 }]);
  });
});

describe("an index definition", () => {
  it("keeps to its months", () => {
    const records = netted(nets("2020-09-30", [walleye(9)]), nets("2020-10-01", [walleye(1)]));
    expect(derive(records, { ...NETS, months: [10, 11] })).toMatchObject([{ value: 1, n: 1 }]);
  });

  it("adds a group's species net by net", () => {
    const [white, black] = ["white crappie", "black crappie"];
    const records = netted(
      nets("2020-10-05", [fish(white, 4), fish(black, 1), walleye(9)], [fish(black, 5)]),
    );
    const group = { source: "trap-net", species: [white, black], group: "crappie" };
    expect(derive(records, group)).toMatchObject([{ species: "crappie", value: 5, se: 0 }]);
  });

  it("defines age 0 by a length cut-off, and shares out the unmeasured fish", () => {
    const measured = [walleye(3, { lengthMm: 200 }), walleye(1, { lengthMm: 201 })];
    const records = netted(nets("2020-10-05", measured, [walleye(8)]));
    expect(derive(records, { ...NETS, lengthsMm: { max: 200 } })).toMatchObject([
      { value: (3 + 6) / 2, notes: [expect.stringMatching(/8 of 12 fish were not measured/)] },
    ]);
  });

  it("is withheld, and not zero, where no fish has the length or weight that it needs", () => {
    const records = netted(nets("2020-10-05", [walleye(8)], []));
    for (const needs of [{ lengthsMm: { max: 200 } }, { measure: "weight" }]) {
      expect(derive(records, { ...NETS, ...needs })).toMatchObject([{ code: "unmeasured" }]);
    }
  });

  it("weighs the catch in kg, and unweighed fish by the survey's length-weight curve", () => {
    const weighed = [100, 200, 300, 400, 500].map((lengthMm) =>
      walleye(1, { lengthMm, weightG: 1e-5 * lengthMm ** 3 }),
    );
    const records = netted(nets("2020-10-05", weighed, [walleye(2, { lengthMm: 250 })]));
    expect(derive(records, { ...NETS, measure: "weight" })).toMatchObject([
      { value: expect.closeTo((2.25 + 2 * 0.15625) / 2, 9), unit: "kg per net-night" },
    ]);
  });

  it("takes a geometric mean, and declares what it added", () => {
    const records = netted(nets("2020-10-05", [], [walleye(3)], [walleye(15)]));
    expect(derive(records, { ...NETS, mean: "geometric" })).toMatchObject([
      {
        value: expect.closeTo(Math.cbrt(1 * 4 * 16) - 1, 12),
        se: expect.closeTo((4 * Math.log(4)) / Math.sqrt(3), 12),
        notes: [expect.stringMatching(/plus 1/)],
      },
    ]);
  });
});
