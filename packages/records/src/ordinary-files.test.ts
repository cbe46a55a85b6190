import { describe, expect, test } from "vitest";
import {
  accessDatabase,
  dbaseTable,
  rawRow,
  rawWorkbook,
  zip,
} from "../../tables/src/containers.fixture.ts";
import { scratchReader } from "./read.fixture.ts";

const { read, write } = scratchReader();
const records = async (...request) => {
  const reading = await read(...request);
  expect(reading.errors).toEqual([]);
  return reading.records();
};
const at = (waterbody: string) => ({ options: { waterbody } });

describe("headers", () => {
  test.each([
    "officialLakeName,sampleEventDate,samplingStationId,totalNightsFished,fishSpeciesName,totalNumberCaughtFish,measuredLengthInches",
    "lake,surveybegindate,net,nights,species,totalnumbercaughtfish,totallengthinches",
    "LAKENAME,SAMPDATE,STNID,effort_nig,SPPCODE,TOTCNT,TOT_LEN_IN",
    "Lake,When,Net,Nights,What,No. Fish Captured,Length class (in)",
  ])("are known by their words or values: %s", async (header) => {
    const lines = [header, "Clear,2024-05-14,1,2,WAE,3,10", "Clear,2024-05-14,1,2,YEP,3,10"];
    expect((await records("trap-net", lines))[0]).toEqual({
      ...{ waterbody: "Clear", date: "2024-05-14", sample: "1", effort_nights: 2 },
      ...{ species: "walleye", count: 3, length_mm: 254 },
    });
  });

  test.each(["Fish Number", "Fish", "Number measured", "Net length (m)", "numberFish>=8Inches"])(
    "%s beside a measured fish is not its count or its length",
    async (header) => {
      const fish = [17, 18].map((id) => `Clear,2024-05-14,1,1,WAE,500,${id}`);
      const stored = await records("trap-net", [
        `lake,date,net,nights,species,weight_g,${header}`,
        ...fish,
      ]);
      expect(stored.map(({ count, length_mm }) => [count, length_mm])).toEqual([
        [1, undefined],
        [1, undefined],
      ]);
    },
  );

  test("Fish counts them where none is measured", async () => {
    const lines = [
      "Lake,Date,Net,Nights,Species,Fish",
      "A,2021-10-14,1,1,WAE,35",
      "A,2021-10-14,2,1,WAE,8",
    ];
    expect((await records("trap-net", lines)).map(({ count }) => count)).toEqual([35, 8]);
  });
});

describe("effort", () => {
  test.each([
    ["Number of Nets,Nights", "5,1", 5],
    ["Nets,Nights", "2,3", 6],
    ["Number of Nets,Net nights", "5,5", 5],
    ["Number of Nets,Nights", "6,12", 12],
    ["pooled_samples,Nights", "5,1", 1],
  ])("%s of %s is %d net-nights", async (header, cells, nights) => {
    const lines = [`Lake,Date,Site,${header},Species,Count`, `A,2021-04-14,1,${cells},WAE,60`];
    expect(await records("trap-net", lines)).toMatchObject([{ effort_nights: nights }]);
  });

  test("runs from the day a net was set to the day it was retrieved", async () => {
    const lines = ["Lake,Date Set,Date Retrieved,Site,Species", "A,10/13/2021,10/15/2021,1,"];
    expect(await records("trap-net", lines)).toMatchObject([
      { date: "2021-10-15", effort_hours: 48 },
    ]);
  });

  test("may be a workbook's span of time", async () => {
    const rows = [
      ["lake", "date", "net", "effort_hours", "species"],
      ["A", "2024-05-01", "1", `<c s="1"><v>${26.25 / 24}</v></c>`],
    ];
    const bytes = rawWorkbook(rows.map((row) => rawRow(row)).join(""));
    expect(await records("trap-net", bytes)).toMatchObject([{ effort_hours: 26.25 }]);
  });
});

describe("a survey's totals", () => {
  const HEADER = "WBIC,surveyBeginDate,species,totalNumberCaughtFish,distanceShockedMiles";

  test("need no sample column, and cover only the species that they list", async () => {
    const lines = [HEADER, "100,2021-05-14,LMB,30,2", "200,2021-05-14,SMB,8,1"];
    expect((await records("electrofishing", lines))[0]).toMatchObject({
      count: 30,
      distance_km: 2 * 1.609344,
      species_recorded: "largemouth bass; smallmouth bass",
    });
  });

  test("are not made of runs that go unnamed", async () => {
    const lines = [HEADER, "100,2021-05-14,LMB,30,2", "100,2021-05-14,LMB,8,2"];
    expect((await read("electrofishing", lines)).errors).toMatchObject([{ column: "sample" }]);
  });
});

describe("fish", () => {
  const HEADER = "Lake,Date,Net,Nights,Species,Length (mm),Count";

  test("a length class is its midpoint", async () => {
    const lines = [
      HEADER,
      "A,2021-10-14,1,1,WAE,150-159,4",
      "A,2021-10-14,1,1,WAE,6.0 to 6.4 in,4",
    ];
    expect((await records("trap-net", lines)).map((row) => row.length_mm)).toEqual([154.5, 157.48]);
  });

  test("a stage or a sex makes no new species, and is kept", async () => {
    const names = [
      "Walleye (YOY)",
      "WAE-F",
      "adult male walleye",
      "Creek chub juvenile",
      "Walleye (stocked)",
    ];
    const stored = await records("trap-net", [
      HEADER,
      ...names.map((name) => `A,2021-10-14,1,1,${name},,2`),
    ]);
    expect(stored.map(({ species, age, sex }) => [species, age ?? sex])).toEqual([
      ["walleye", 0],
      ["walleye", "female"],
      ["walleye", "male"],
      ["creek chub", undefined],
      ["walleye (stocked)", undefined],
    ]);
  });

  test("a batch's weight stays the batch's", async () => {
    const lines = [
      "Lake,Date,Net,Nights,Species,Count,Batch Weight (kg)",
      "A,2021-10-14,1,1,WAE,10,8",
    ];
    const [stored] = await records("trap-net", lines);
    expect([stored.batch_weight_g, stored.weight_g]).toEqual([8000, undefined]);
  });

  test("a date may have no separators", async () => {
    const lines = [HEADER, "A,5042021,1,1,WAE,,2"];
    const options = { dateOrder: "day-first" };
    expect(await records("trap-net", lines, { options })).toMatchObject([{ date: "2021-04-05" }]);
  });
});

describe("a lake's name beside its code", () => {
  const lakes = async (rows: string[], request = {}) =>
    (
      await records(
        "trap-net",
        ["waterbody,WBIC,date,net,nights,species", ...rows.map((row) => `${row},2021-10-14,1,1,`)],
        request,
      )
    ).map(({ waterbody }) => waterbody);

  test("gives way where one name has two codes, or the code is known", async () => {
    expect(await lakes(["Long,11", "Long,22"])).toEqual(["11", "22"]);
    expect(await lakes(["Long,11"], { isWaterbody: (id) => id === "11" })).toEqual(["11"]);
    expect(await lakes(["Long,11", "Round,22"])).toEqual(["Long", "Round"]);
  });
});

describe("indices", () => {
  const indices = async (lines: string[], request = {}) =>
    (await records("indices", lines, request)).map(({ year, index, value, se }) => [
      year,
      index,
      value,
      se,
    ]);

  test.each([
    ["surveySeqNo,estimate_n,CV", "9001,500,0.1"],
    ["Permit No,estimate_n,CV (%)", "9001,500,10"],
    ["estimate_n,estimate_n_se,lower95", "500,50,402"],
  ])("are not made of identifiers or errors: %s", async (header, cells) => {
    expect(await indices([`WBIC,surveyYear,${header}`, `7,2021,${cells}`])).toEqual([
      [2021, "estimate_n", 500, 50],
    ]);
  });

  test("take their year from a date", async () => {
    const lines = ["Lake,Date sampled,cpue", "A,7-Jun-04,1", "A,03/04/2011,2"];
    expect((await indices(lines)).map(([year]) => year)).toEqual([2004, 2011]);
  });

  test("of two stages are two indices of one species", async () => {
    const lines = ["Lake,Year,Species,cpue", "A,2020,Walleye (YOY),9", "A,2020,Walleye,2"];
    expect((await indices(lines)).map(([, index]) => index)).toEqual(["cpue_yoy", "cpue"]);
  });

  test("may be filtered on part of a note, and a filter that finds nothing is reported", async () => {
    const lines = ["Lake,Year,Adults,Notes", "A,2019,10,", "A,2020,90,Later REJECTED by staff"];
    const profile = (text: string) => ({
      profile: { filters: [{ column: "Notes", notIn: [text] }] },
    });
    const [partly, exactly] = [
      await read("indices", lines, profile("*rejected*")),
      await read("indices", lines, profile("rejected")),
    ];
    expect([partly.samples.length, partly.codes]).toEqual([1, []]);
    expect([exactly.samples.length, exactly.codes]).toEqual([2, ["unmatched-filter"]]);
  });
});

test("a creel's rows for each fate are added up", async () => {
  const party = "A,2021-06-14,1,2,3,yes";
  const header = "Lake,Date,Interview,Anglers,Hours,Complete,Species,Number,Disposition";
  const lines = [
    header,
    `${party},WAE,3,Kept`,
    `${party},YEP,1,released`,
    `${party},WAE,6,released`,
  ];
  const stored = await records("creel-interviews", lines);
  expect(stored.map(({ caught, harvested }) => [caught, harvested])).toEqual([
    [9, 3],
    [1, 0],
  ]);
  const { errors } = await read("creel-interviews", [...lines, `${party},WAE,1,eaten?`]);
  expect(errors).toMatchObject([{ row: 5, message: expect.stringContaining("eaten?") }]);
});

describe("related tables", () => {
  const SETS = [
    ["EventKey", "Lake", "Date", "Nights"],
    ["71", "A", "2024-05-14", "1"],
    ["72", "A", "2024-05-14", "2"],
  ];
  const CATCH = [
    ["EventKey", "Species", "Count"],
    ["71", "WAE", "4"],
  ];
  const csv = (rows: string[][]) => rows.map((row) => row.join()).join("\n");
  const EXPECTED = [
    { waterbody: "A", sample: "71", effort_nights: 1, species: "walleye", count: 4 },
    { waterbody: "A", sample: "72", effort_nights: 2 },
  ];

  test("two files are joined on the column that they share", async () => {
    expect(await records("trap-net", csv(CATCH), { effortPath: write(csv(SETS)) })).toMatchObject(
      EXPECTED,
    );
  });

  test("those of a zip file are found and joined", async () => {
    const bytes = zip({ "sets.dbf": dbaseTable(SETS), "catch.csv": csv(CATCH) });
    expect(await records("trap-net", bytes)).toMatchObject(EXPECTED);
  });

  test("a database's catch is joined to its nets, and those to their surveys", async () => {
    const bytes = accessDatabase({
      tblSurveys: [
        ["ID", "Lake", "Date"],
        [1, "B", new Date("2023-05-01")],
        [2, "A", new Date("2024-05-14")],
      ],
      tblSets: [
        ["ID", "SurveyID", "Nights"],
        [71, 2, 1],
        [72, 2, 2],
      ],
      tblCatch: [
        ["ID", "SetID", "Species", "Count"],
        [72, 71, "WAE", 4],
      ],
    });
    expect(await records("trap-net", bytes)).toMatchObject(EXPECTED);
  });
});

describe("readings", () => {
  const values = async (lines: string[]) =>
    (await records("environment", lines, at("A"))).map(({ date, variable, value }) => [
      date,
      variable,
      value,
    ]);

  test("a logger's become each day's mean, minimum and maximum", async () => {
    const lines = [
      '"Plot Title: Bay"',
      '"#","Date Time, GMT-06:00","Temp, °F (LGR S/N: 20555, SEN S/N: 20555)"',
      "1,06/13/22 01:00:00 AM,41",
      "2,06/13/22 09:00:00 AM,50",
      "3,06/13/22 05:00:00 PM,77",
    ];
    expect(await records("environment", lines, at("A"))).toEqual([
      {
        waterbody: "A",
        date: "2022-06-13",
        variable: "temp_c",
        value: 13.3333333333,
        value_min: 5,
        value_max: 25,
      },
    ]);
  });

  test("two for one day with no times still contradict each other", async () => {
    const { errors } = await read(
      "environment",
      ["date,temp_c", "2022-06-13,5", "2022-06-13,6"],
      at("A"),
    );
    expect(errors).toMatchObject([{ row: 3 }]);
  });

  test("a short year may come first", async () => {
    expect(await values(["Date,temp_c", "15/06/29,1", "15/06/30,2"])).toMatchObject([
      ["2015-06-29", "temp_c", 1],
      ["2015-06-30", "temp_c", 2],
    ]);
  });

  test.each([
    ["Date", "2021-04"],
    ["Year,Month", "2021,Apr"],
  ])("a month may be given as %s", async (header, cells) => {
    expect(await values([`${header},temp_c`, `${cells},7`])).toEqual([["2021-04", "temp_c", 7]]);
  });

  test("months may be columns, of a variable that is asked for", async () => {
    const options = { waterbody: "A", answers: { variable: "air_temp_c" } };
    expect(
      await records("environment", ["Year,Jan,Feb,Annual", "2021,-7,,9"], { options }),
    ).toEqual([{ waterbody: "A", date: "2021-01", variable: "air_temp_c", value: -7 }]);
  });

  test("the Water Quality Portal's are converted, or questioned where they cannot be", async () => {
    const lines = [
      "ActivityStartDate,MonitoringLocationIdentifier,CharacteristicName,ResultMeasureValue,ResultMeasure/MeasureUnitCode",
      '2021-05-14,S1,"Temperature, water",68,deg F',
      '2021-05-14,S2,"Temperature, water",20,deg C',
      "2021-05-14,S1,Phosphorus,0.02,mg/l",
      "2021-05-14,S2,Phosphorus,20,ug/l",
      "2021-05-14,S2,Weather,Sunny,",
    ];
    const reading = await read("environment", lines, at("A"));
    expect(reading.records().map(({ value }) => value)).toEqual([20, 20, 0.02, 20]);
    expect(reading.warnings).toMatchObject([
      { code: "file" },
      { code: "mixed-units", row: 5 },
      { code: "blank-row", row: 6 },
    ]);
  });

  test.each([["25.4,20.0"], ["1.00,68"], ["254,200"]])(
    "NOAA's %s are 25.4 mm and 20 °C",
    async (cells) => {
      const lines = ["STATION,DATE,ELEVATION,PRCP,TMAX", `US1,2021-05-14,260,${cells}`];
      expect(await values(lines)).toEqual([
        ["2021-05-14", "prcp", 25.4],
        ["2021-05-14", "tmax", 20],
      ]);
    },
  );
});

test("the American Fisheries Society's format gives each method's effort its unit", async () => {
  const lines = [
    "waterbody_name,waterbody_type,date,method,effort,common_name,total_length",
    "A,rivers,4052020,boat_electrofishing,1800,walleye,400",
    "A,rivers,10052020,gill_net_fall,12,walleye,400",
  ];
  const { stored } = await read("electrofishing", lines);
  expect(stored).toMatchObject([
    { kind: "electrofishing", fields: { date: "2020-04-05", minutes: 30 } },
    { kind: "gill-net", fields: { date: "2020-10-05", effortNights: 12 } },
  ]);
});
