import { describe, expect, test } from "vitest";
import { checkCatchRates, nearMatches, setAsideCsv } from "./index.ts";
import { scratchReader, TODAY } from "./read.fixture.ts";

const { read, write } = scratchReader();
const HEADER = "waterbody,date,sample,effort_nights,species,count,length_mm,weight_g";
const SOUND = "Clear,2024-05-14,1,1,walleye,1,400,640";

describe("faults", () => {
  test.each([
    [",2024-05-14,2,1,walleye,1,,", "waterbody", /blank/],
    ["Clear,2024-02-30,2,1,walleye,1,,", "date", /no such day/],
    ["Clear,2031-05-14,2,1,walleye,1,,", "date", /in the future/],
    ["Clear,2024-05-14,2,0,walleye,1,,", "effort_nights", /more than 0/],
    ["Clear,2024-05-14,2,,walleye,1,,", "effort_nights", /effort is missing/],
    [
      "Clear,2024-05-14,1,2,walleye,1,,",
      "effort_nights",
      /Row 2 gives this sample effort_nights 1/,
    ],
    ["Clear,2024-05-14,2,1,,4,,", "species", /no species/],
    ["Clear,2024-05-14,2,1,walleye,1.5,,", "count", /whole number/],
    ["Clear,2024-05-14,2,1,walleye,1,-9,", "length_mm", /under missing in a profile/],
    ["Clear,2024-05-14,2,1,walleye,1,big,", "length_mm", /not a number/],
    ["Clear,2024-05-14,2,1,walleye,1,1,250,9", "", /9 cells/],
  ])("%s", async (row, column, message) => {
    const { errors, storable } = await read("trap-net", [HEADER, SOUND, "", row]);
    expect(errors).toMatchObject([{ row: 4, column, message: expect.stringMatching(message) }]);
    expect(storable).toBe(false);
  });

  test.each([
    [
      "mark-recapture",
      "waterbody,year,species,marked,examined,recaptured",
      ["A,2020,WAE,10,50,11"],
      "recaptured",
    ],
    [
      "creel-interviews",
      "waterbody,date,interview,anglers,hours,complete,species,caught,harvested",
      ["A,2024-05-14,1,1,1,y,WAE,1,2"],
      "harvested",
    ],
    [
      "creel-counts",
      "waterbody,date,period_hours,count,anglers",
      ["A,2024-05-14,8,1,3", "A,2024-05-14,8,1,4"],
      "count",
    ],
    ["indices", "waterbody,year,index,value", ["A,2020,x,1", "a,2020,X,2"], "value"],
  ])("%s rows that contradict themselves or each other", async (kind, header, rows, column) => {
    expect((await read(kind, [header, ...rows])).errors).toMatchObject([
      { row: rows.length + 1, column },
    ]);
  });

  test("all are counted, and the first hundred described", async () => {
    const { errors, errorCount } = await read("trap-net", [
      HEADER,
      ...Array(250).fill(`${SOUND}?`),
    ]);
    expect([errors.length, errorCount]).toEqual([100, 250]);
  });
});

describe("warnings", () => {
  test("a sound file has none", async () => {
    expect((await read("trap-net", [HEADER, SOUND])).warnings).toEqual([]);
  });

  test.each([
    ["Clear,2024-05-14,2,1,walleye,1,18,", "implausible-length"],
    ["Clear,2024-05-14,2,1,bluegill,1,800,", "implausible-length"],
    ["Clear,2024-05-14,2,1,walleye,1,400,64", "implausible-weight"],
    ["Clear,2024-05-14,2,24,walleye,1,,", "unusual-value"],
    ["Clear,2024-05-14,2,1,walleye,999,,", "missing-code"],
    ["Clear,2024-05-14,2,1,walleeye,1,,", "similar-species"],
    ["Clear Lake,2024-05-14,2,1,walleye,1,,", "similar-waterbody"],
    ["Clear,2024-05-14,2,1,no fish,1,200,", "measured-no-fish"],
  ])("%s", async (row, code) => {
    const { warnings, storable } = await read("trap-net", [HEADER, SOUND, row]);
    expect(warnings).toMatchObject([{ code, row: 3 }]);
    expect(storable).toBe(true);
  });

  test.each([
    ["Number", [1, 2, 3, 4, 5, 6]],
    ["Abundance", [4, 1, 1, 9, 2, 1]],
  ])("%s may or may not count the fish", async (header, values) => {
    const rows = values.map((value) => `Clear,2024-05-14,1,1,WAE,${value}`);
    expect(
      (await read("trap-net", [`lake,date,net,nights,species,${header}`, ...rows])).codes,
    ).toContain("doubtful-count");
  });

  test("two gears in one file", async () => {
    const rows = [`${HEADER},gear`, `${SOUND},fyke`, `${SOUND},gill`];
    expect((await read("trap-net", rows)).codes).toContain("several-gears");
  });

  test("one name in two counties", async () => {
    const rows = [`${HEADER},county`, `${SOUND},Vilas`, `Other${SOUND},Iron`, `${SOUND},Iron`];
    expect((await read("trap-net", rows)).warnings).toContainEqual(
      expect.objectContaining({ code: "shared-name", row: 4 }),
    );
  });

  test("names a slip apart are near, and different places are not", () => {
    const known = ["Big Clear Lake", "East Lake", "Pool 4", "0071"];
    const names = ["Big Claer", "Lake, Big Clear", "71", "West Lake", "Pool 5"];
    expect(names.map((name) => nearMatches(name, known).join())).toEqual([
      known[0],
      known[0],
      "0071",
      "",
      "",
    ]);
  });

  test("a long name may be two slips away, and a short one only one", () => {
    const known = ["MITCH", "Lake Thunderbird"];
    const names = ["Thunderbrd", "Thundrbirds", "MICTH", "SMITH"];
    expect(names.map((name) => nearMatches(name, known).join())).toEqual([
      known[1],
      known[1],
      "MITCH",
      "",
    ]);
  });

  test("a catch rate far outside the lake's history", () => {
    const rate = (year, value) => ({
      waterbody: "Clear",
      species: "walleye",
      index: "trap_net_fall",
      year,
      value,
    });
    const history = [rate(2020, 2), rate(2021, 4), rate(2022, 3)];
    expect(
      [19, 21, 0.3].map((value) => checkCatchRates([rate(2024, value)], history).length),
    ).toEqual([0, 1, 1]);
  });
});

describe("skipInvalid", () => {
  const options = { skipInvalid: true };
  const net = (sample, length, date = "2024-05-14") =>
    `Clear,${date},${sample},1,walleye,1,${length},`;
  const setAside = async (rows) => {
    let csv = "";
    for await (const piece of setAsideCsv({
      kind: "trap-net",
      path: write(rows),
      today: TODAY,
      options,
    }))
      csv += piece;
    return csv;
  };

  test("sets aside whole samples, which import again once they are mended", async () => {
    const rows = [HEADER, net(1, 300), net(2, 310), net(1, "3OO")];
    const first = await read("trap-net", rows, { options });
    expect(first.rows).toEqual({ read: 3, accepted: 1, rejected: 2, filtered: 0 });
    expect([first.storable, first.records().map(({ sample }) => sample)]).toEqual([true, ["2"]]);

    const csv = await setAside(rows);
    expect(csv).toMatch(/fault in row 4.*not a number/s);
    const second = await read("trap-net", csv.replace("3OO", "320"));
    expect([second.warnings, second.records().map((row) => row.length_mm)]).toEqual([
      [],
      [300, 320],
    ]);
  });

  test("a fish whose sample cannot be told takes with it the samples it may be from", async () => {
    const rows = [HEADER, net(1, 300), net(1, 310, "2024-05-41"), net(2, 320)];
    expect(
      (await read("trap-net", rows, { options })).records().map(({ sample }) => sample),
    ).toEqual(["2"]);
  });

  test("set-aside rows keep the notation that the whole file had settled", async () => {
    const rows = [HEADER, net(1, "x", "3/4/2024"), net(2, 300, "13/4/2024")];
    const again = await read("trap-net", (await setAside(rows)).replace(",x,", ",300,"));
    expect(again.records()).toMatchObject([{ date: "2024-04-03" }]);
  });
});
