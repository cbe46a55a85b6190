import { describe, expect, test } from "vitest";
import { workbook } from "../../../tables/src/files.fixture.ts";
import { scratchReader } from "../read.fixture.ts";

const { read, write } = scratchReader();
const records = async (...request) => {
  const reading = await read(...request);
  expect(reading.errors).toEqual([]);
  return reading.records();
};
const NET = { waterbody: "Clear", date: "2024-05-14", sample: "1" };

describe("with no profile", () => {
  test.each([
    ["Lake,Survey Date,Station,Net Nights,Spp,TL_mm", "Clear,5/14/2024,1,2,WAE,254"],
    ["WBIC,DATE,Net #,Effort (net-nights),Species Code,Length (in)", "Clear,14-May-24,1,2,wae,10"],
    [
      "Lake Name,Year,Month,Day,Site,Nights,Common Name,Total Length (cm)",
      "Clear,2024,May,14,1,2,Walleye,25.4",
    ],
    ["waterbody,date,sample,effort_nights,species,length", "Clear,45426,1,2,Sander vitreus,10 in"],
  ])("%s", async (header, row) => {
    expect(await records("trap-net", [header, row])).toEqual([
      { ...NET, effort_nights: 2, species: "walleye", count: 1, length_mm: 254 },
    ]);
  });

  test.each([
    ["Seconds", "900", { minutes: 15 }],
    ["Shock time (s)", "900", { minutes: 15 }],
    ["Hours shocked", "0.25", { minutes: 15 }],
    ["Effort (hr)", "0:15", { minutes: 15 }],
    ["Minutes", "0:15:30", { minutes: 15.5 }],
    ["Miles", "0.5", { distance_km: 0.804672 }],
    ["Distance (m)", "500", { distance_km: 0.5 }],
  ])("electrofishing effort as %s", async (header, value, effort) => {
    const rows = [`lake,date,run,species,${header}`, `Clear,2024-05-14,1,,${value}`];
    expect(await records("electrofishing", rows)).toEqual([{ ...NET, ...effort }]);
  });

  test("effort with no unit is not guessed", async () => {
    const { errors } = await read("trap-net", [
      "lake,date,net,effort,species",
      "Clear,2024-05-14,1,24,WAE",
    ]);
    expect(errors).toMatchObject([
      { row: 1, message: expect.stringContaining('"effort" names no unit') },
    ]);
  });

  test("effort comes from set and lift times, and the date is the lift's", async () => {
    const rows = [
      "Lake,Net,Set Date,Set Time,Lift Date,Lift Time,Species",
      "Clear,1,5/13/2024,2:30 PM,5/14/2024,0900,",
    ];
    expect(await records("trap-net", rows)).toEqual([
      { ...NET, effort_hours: 18.5, time: "09:00" },
    ]);
  });

  test("a station and a net together make a sample", async () => {
    const rows = [
      "lake,date,net,station,nights,species",
      "Clear,2024-05-14,1,A,1,",
      "Clear,2024-05-14,1,B,1,",
    ];
    expect((await records("trap-net", rows)).map(({ sample }) => sample)).toEqual(["a/1", "b/1"]);
  });

  test("species may be columns, beside their total", async () => {
    const rows = [
      "lake,date,net,nights,WAE,Yellow Perch,Total catch",
      "Clear,2024-05-14,1,1,3,5,8",
      "Clear,2024-05-14,2,1,,,0",
    ];
    expect(
      (await records("trap-net", rows)).map(({ sample, species, count }) => [
        sample,
        species,
        count,
      ]),
    ).toEqual([
      ["1", "walleye", 3],
      ["1", "yellow perch", 5],
      ["2", undefined, undefined],
    ]);
  });

  test("variables may be columns, and are stored in metric units", async () => {
    const rows = ["Date,Water temp (°F),Level (ft),DO (mg/L),Notes", "2024-05-14,50,10,8.5,calm"];
    const stored = await records("environment", rows, { options: { waterbody: "Clear" } });
    expect(stored.map(({ variable, value }) => [variable, value])).toEqual([
      ["water_temp_c", 10],
      ["level_m", 3.048],
      ["do_mg_l", 8.5],
    ]);
  });

  test("indices may be columns", async () => {
    const stored = await records("indices", [
      "lake,year,species,age0_per_km,adults_per_ha",
      "Clear,2020,WAE,12.5,",
      "Clear,2021,WAE,0,3",
    ]);
    expect(stored.map(({ year, index, value }) => [year, index, value])).toEqual([
      [2020, "age0_per_km", 12.5],
      [2021, "age0_per_km", 0],
      [2021, "adults_per_ha", 3],
    ]);
  });

  test("a waterbody keeps its zeros, and its other columns", async () => {
    expect(
      await records("waterbodies", [
        "WBIC,Lake,Acres,Max Depth (ft),County",
        "007,Clear,100,30,Vilas",
      ]),
    ).toEqual([
      { waterbody: "007", name: "Clear", area_ha: 40.468564224, county: "Vilas", max_depth_ft: 30 },
    ]);
  });

  test("a party's catch is what it kept and released", async () => {
    const rows = [
      "Lake,Date,Party,Party size,Hours fished,Complete (Y/N),Species,Kept,Released",
      "Clear,2024-05-14,1,2,2:30,Y,WAE,1,3",
    ];
    expect(await records("creel-interviews", rows)).toMatchObject([
      { hours: 2.5, complete: "yes", caught: 4, harvested: 1 },
    ]);
  });

  test("ages may be written 0+ or YOY", async () => {
    const rows = [
      "lake,date,species,tl (mm),age",
      ...["0+", "YOY", "3+"].map((age) => `Clear,2024-05-14,WAE,200,${age}`),
    ];
    expect((await records("ages", rows)).map(({ age }) => age)).toEqual([0, 0, 3]);
  });

  test("rows of totals are left out, but not a lake coded SUM", async () => {
    const { rows, samples } = await read("trap-net", [
      "lake,date,net,nights,species,count",
      "SUM,2024-05-14,1,1,WAE,3",
      "SUM,2024-05-14,1,1,Total,3",
      "Sum,,,,,3",
    ]);
    expect([rows.accepted, rows.rejected, samples.map(({ rowCount }) => rowCount)]).toEqual([
      2,
      0,
      [1],
    ]);
  });

  test("a sample's cells may be merged over its fish, but a count may not", async () => {
    const over = (value) => ({ value, rowSpan: 2 });
    const sheet = (count, below) =>
      workbook({
        Fish: [
          ["Lake", "Date", "Net", "Nights", "Species", "TL (mm)", "Count"],
          [...["Clear", "2024-05-14", 1, 1, "WAE"].map(over), 300, count],
          [null, null, null, null, null, 400, below],
        ],
      });
    expect((await records("trap-net", await sheet(1, 1))).map((row) => row.length_mm)).toEqual([
      300, 400,
    ]);
    expect((await read("trap-net", await sheet(over(2), null))).errors).toMatchObject([
      { row: 3, column: "Count" },
    ]);
  });

  test("effort may be in a second file, whose other nets were empty", async () => {
    const effortPath = write([
      "Lake,Date,Net,Nights",
      "Clear,2024-05-14,1,1",
      "Clear,2024-05-14,2,2",
    ]);
    expect(
      await records("trap-net", ["lake,date,net,species", "clear,5/14/2024,1,WAE"], { effortPath }),
    ).toMatchObject([
      { sample: "1", effort_nights: 1, species: "walleye" },
      { sample: "2", effort_nights: 2 },
    ]);
    const { errors } = await read("trap-net", ["lake,date,net,species", "Clear,2024-05-14,3,WAE"], {
      effortPath,
    });
    expect(errors).toMatchObject([
      { row: 2, message: expect.stringContaining("effort table has no row") },
    ]);
  });

  test.each([
    [
      "LAKE_NM,SURVEY_DT,STATION_NUM,NET_NIGHTS,SPECIES_CD,FISH_CNT,LENGTH_IN",
      "Clear,14-MAY-24,1,2,WAE,3,12 1/2",
    ],
    [
      "Lake,Date,Net #,Nights,Species,# Fish,Length",
      'Clear,2024-05-14,1,2,Walleye (WAE),3,"12.5"""',
    ],
    ["Lake,Date,Net,Nights,Spp,Cnt,Length,Length unit", "Clear,2024-05-14,1,2,WAE,3,31.75,cm"],
  ])("a database's export: %s", async (header, row) => {
    expect(await records("trap-net", [header, row, "", "Printed 5/20/2024"])).toEqual([
      { ...NET, effort_nights: 2, species: "walleye", count: 3, length_mm: 317.5 },
    ]);
  });

  test("a column may name each row's unit of effort", async () => {
    const runs = ["900,seconds", "0.25,hours", "15,", "1,miles"].map(
      (effort, at) => `Clear,2024-05-14,${at},,${effort}`,
    );
    const reading = await read("electrofishing", [
      "Lake,Date,Run,Species,Effort,Effort Units",
      ...runs,
    ]);
    expect(reading.records().map(({ minutes }) => minutes)).toEqual([15, 15]);
    expect(reading.errors.map(({ row }) => row)).toEqual([4, 5]);
  });

  test("coordinates may name their compass points", async () => {
    expect(await records("waterbodies", ["lake,lat,long", "Clear,45.1° N,89.2 W"])).toEqual([
      { waterbody: "Clear", latitude: 45.1, longitude: -89.2 },
    ]);
  });
});
