import { DEMO_INDEX_DEFINITIONS, simulateState } from "@yearclass/simulator";
import { seededRandom } from "@yearclass/stats";
import { describe, expect, it } from "vitest";
import { deriveIndices } from "./derive-indices.ts";
import { IndexDefinition } from "./index-definition.ts";
import { IndexValue, WithheldIndex } from "./index-value.ts";
import { fish, importState, nets, recordsOf } from "./records.fixture.ts";

describe("deriveIndices", () => {
  it("gives nothing from no records", () => {
    expect(deriveIndices({ records: {} })).toEqual({ indices: [], withheld: [] });
  });

  it("prefers the agency's reported value, and notes what the records give", () => {
    const records = recordsOf({
      "trap-net": nets("2020-10-05", [fish("walleye", 6)], []),
      indices: [{ year: 2020, species: "walleye", index: "trap_net_fall", value: 4 }],
    });
    expect(deriveIndices({ records }).indices).toMatchObject([
      { value: 4, sources: ["indices/0"], notes: ["As reported. The field records give 3."] },
    ]);
  });

  it.each([
    [{ source: "trap-net", months: [13] }, "months"],
    [{ source: "trap-net", ages: { min: 3, max: 2 } }, "ages"],
    [{ source: "electrofishing", per: "net-night" }, "per"],
    [{ source: "creel" }, "measure"],
    [{ source: "dynamite" }, "source"],
  ])("refuses the definition %j by its field", (body, field) => {
    expect(IndexDefinition.safeParse(body).error.issues[0].path[0]).toBe(field);
  });

  it("changes no digit when units and rows come in another order", async () => {
    const random = seededRandom("order");
    const shuffled = (list) =>
      list
        .map((item) => ({ item, place: random.uniform() }))
        .sort((left, right) => left.place - right.place)
        .map(({ item }) => item);
    const weight = { source: "trap-net", measure: "weight", ages: { min: 3 }, mean: "geometric" };
    const definitions = Object.entries({ ...DEMO_INDEX_DEFINITIONS, weight }).map(
      ([name, body]) => [name, IndexDefinition.parse(body)],
    );

    const found = new Set();
    for (const records of (await importState(simulateState({ lakes: 5, years: 6 }))).values()) {
      const mixed = Object.entries(records).map(([kind, units]) => [
        kind,
        shuffled(units).map((unit) => ({ ...unit, rows: shuffled(unit.rows) })),
      ]);
      const derived = deriveIndices({ records, definitions });
      expect(deriveIndices({ records: Object.fromEntries(mixed), definitions })).toEqual(derived);
      for (const { index } of IndexValue.array().parse(derived.indices)) found.add(index);
      WithheldIndex.array().parse(derived.withheld);
    }
    const ofEachSource = ["weight", "age0_per_km", "adults", "creel_catch", "larvae_per_m3"];
    expect([...found]).toEqual(expect.arrayContaining([...ofEachSource, "chlorophyll"]));
  });
});
