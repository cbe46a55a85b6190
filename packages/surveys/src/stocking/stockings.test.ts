import { sum } from "@yearclass/stats";
import { agencyData, hasAgencyData } from "@yearclass/testing";
import { describe, expect, it } from "vitest";
import { importFiles, recordsOf } from "../records.fixture.ts";
import { stockingIndices } from "./stocking-indices.ts";
import { stockingsOf } from "./stockings.ts";

const stocked = (rows, species = "walleye") =>
  stockingsOf(recordsOf({ stocking: [{ year: 2020, species, rows }] }));

describe("a stocking of 2020", () => {
  it.each([
    [{ stage: "advanced fry" }, "fry", 2020],
    [{ stage: "large fingerlings", lengthMm: 260 }, "fingerling", 2020],
    [{ stage: "yearlings" }, "yearling", 2019],
    [{ stage: "1" }, "yearling", 2019],
    [{ size: "brooders" }, "adult", null],
    [{ size: "sub-adults" }, "yearling", 2019],
    [{ stage: "adult", yearClass: 2016 }, "adult", 2016],
    [{ stage: "eyed eggs", date: "2020-11-20" }, "egg", 2021],
    [{ lengthMm: 8 }, "fry", 2020],
    [{ lengthMm: 180, date: "2020-10-05" }, "fingerling", 2020],
    [{ lengthMm: 180, date: "2020-04-05" }, "yearling", 2019],
    [{ lengthMm: 180, date: "2020-01-01" }, "fingerling", 2020],
    [{ lengthMm: 400 }, "adult", null],
    [{}, "unknown", 2020],
  ])("of %j is of the stage %s and the year class %s", (row, stage, yearClass) => {
    expect(stocked([{ count: 10, ...row }])).toMatchObject([{ stage, yearClass }]);
  });

  it.each([
    ["certified florida largemouth bass", "largemouth bass"],
    ["walleye (mississippi strain)", "walleye"],
    ["seneca strain lake trout", "lake trout"],
    ["northern pike", "northern pike"],
    ["hybrid bluegill", "hybrid bluegill"],
  ])("of %s is of %s", (name, species) => {
    expect(stocked([{ count: 10 }], name)[0].species).toBe(species);
  });

  it("counts equal loads, and keeps fry apart from fingerlings", () => {
    const load = { count: 500, stage: "fingerling" };
    const loads = stocked([load, load, { count: 90_000, stage: "fry" }, { stage: "yearling" }]);
    const { indices, withheld } = stockingIndices("walleye", loads);
    expect(Object.fromEntries(indices.map(({ index, value }) => [index, value]))).toEqual({
      stocked_fingerlings: 1000,
      stocked_fry: 90_000,
    });
    expect(withheld).toMatchObject([{ index: "stocked_yearlings", year: 2019, code: "no_count" }]);
  });
});

describe.runIf(hasAgencyData())("an agency's own file, with no profile", () => {
  const loadsIn = async (path) =>
    [...(await importFiles({ stocking: agencyData(path) })).values()].flatMap(stockingsOf);

  // The figures were counted from the files with Python's csv module. Oklahoma has one row with no
  // species, and Ontario one of no fish.
  it("gives Oklahoma's loads, and its strains of largemouth bass as one species", async () => {
    const loads = await loadsIn("oklahoma/stocking.csv");
    expect(loads).toHaveLength(12_088);
    expect(loads.filter(({ species }) => species === "largemouth bass")).toHaveLength(2062);
  });

  it("gives all of Ontario's loads, with yearlings in the year class before", async () => {
    const loads = await loadsIn(
      "agency-files/on-stocking/Fish_Stocking_Data_for_Recreational_Purposes.csv",
    );
    expect([loads.length, sum(loads.map(({ count }) => count))]).toEqual([13_955, 29_985_285]);
    expect(loads.filter(({ year, yearClass }) => yearClass === year - 1)).toHaveLength(13_003);
  });
});
