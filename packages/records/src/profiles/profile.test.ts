import { describe, expect, test } from "vitest";
import { workbook } from "../../../tables/src/files.fixture.ts";
import { Profile } from "../index.ts";
import { scratchReader } from "../read.fixture.ts";

const { read } = scratchReader();
const records = async (...request) => {
  const reading = await read(...request);
  expect(reading.errors).toEqual([]);
  return reading.records();
};
const NET = { waterbody: "Clear", date: "2024-05-14", sample: "1" };

describe("with a profile", () => {
  test("mapping, units, constants, filters, codes and blanks that mean as above", async () => {
    const profile = {
      columns: {
        date: "DT",
        sample: ["ZN", "NO"],
        species: "SP",
        length_mm: { from: "L", unit: "in" },
        sex: { from: "SX", codes: { 1: "male" } },
      },
      constants: { waterbody: "Clear", effort_nights: 1 },
      filters: [{ column: "GR", in: [31] }],
      fillDown: ["DT", "ZN", "GR"],
      missing: [-9],
      noFish: [999],
      speciesCodes: { X22: "walleye" },
    };
    const rows = [
      "DT,ZN,NO,GR,SP,L,SX",
      "2024-05-14,N,1,031,x22,10,1",
      ",,1,,X22,-9.0,",
      ",,2,,999,,",
      ",,3,23,X22,12,",
    ];
    const reading = await read("trap-net", rows, { profile });
    const net = { ...NET, effort_nights: 1, sample: "n/1" };
    expect(reading.rows).toEqual({ read: 4, accepted: 3, rejected: 0, filtered: 1 });
    expect(reading.records()).toEqual([
      { ...net, species: "walleye", count: 1, length_mm: 254, sex: "male" },
      { ...net, species: "walleye", count: 1 },
      { ...net, sample: "n/2" },
    ]);
  });

  test("a survey's totals stand for its nets", async () => {
    const rows = [
      "lake,date,Number of nets,net nights,species,catch",
      "Clear,2024-05-14,12,24,WAE,96",
    ];
    const reading = await read("trap-net", rows, { profile: { constants: { sample: "total" } } });
    expect(reading.records()).toMatchObject([{ pooled_samples: 12, effort_nights: 24, count: 96 }]);
    expect([reading.catchRates[0].value, reading.codes]).toEqual([4, []]);
  });

  test("a survey may be dated by its year alone", async () => {
    const profile = { columns: { date: { from: "Year", monthAndDay: "05-14" } } };
    const rows = ["lake,Year,net,nights,species", "Clear,2024,1,1,"];
    expect(await records("trap-net", rows, { profile })).toEqual([{ ...NET, effort_nights: 1 }]);
  });

  test("effort may be on another sheet", async () => {
    const bytes = await workbook({
      Sets: [
        ["SetKey", "Lake", "Date", "Nights"],
        [1, "Clear", "2024-05-14", 1],
        [2, "Clear", "2024-05-14", 1],
      ],
      Fish: [
        ["SetKey", "Species"],
        [1, "WAE"],
      ],
    });
    const profile = { columns: { sample: "SetKey" }, effort: { sheet: "Sets", join: ["SetKey"] } };
    expect(
      (await records("trap-net", bytes, { profile })).map(({ sample, species }) => [
        sample,
        species,
      ]),
    ).toEqual([
      ["1", "walleye"],
      ["2", undefined],
    ]);
  });

  test("the suggested profile reads the file as it was read without one", async () => {
    const rows = [
      "Lake,Yr,Mo,Day,Station,Seconds,Spp,Length (in),Crew",
      "Clear,2024,5,14,1,900,WAE,10,A",
    ];
    const first = await read("electrofishing", rows);
    const second = await read("electrofishing", rows, { profile: first.preview.suggestedProfile });
    expect(first.preview.ignored).toEqual(["Crew"]);
    expect(first.preview.rows).toEqual(first.records());
    expect(second.stored).toEqual(first.stored);
  });

  test.each([
    [{ filter: [] }, /no "filter".*filters/],
    [{ columns: { length: "TL" } }, /no "length".*length_mm/],
    [{ kinds: { nets: {} } }, /no "nets".*trap-net/],
  ])("a misspelt key is refused with those that would do: %j", (profile, message) => {
    expect(Profile.safeParse(profile).error.issues[0].message).toMatch(message);
  });

  test("a column that the file lacks is named", async () => {
    const { errors } = await read("waterbodies", ["lake,size", "Clear,1"], {
      profile: { columns: { area_ha: "AREA" } },
    });
    expect(errors).toMatchObject([{ row: 1, column: "AREA" }]);
  });
});
