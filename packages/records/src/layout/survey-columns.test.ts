import { describe, expect, test } from "vitest";
import { setAsideCsv } from "../index.ts";
import { scratchReader, TODAY } from "../read.fixture.ts";

const { read, write } = scratchReader();
const heads = ({ stored }) => stored.map(({ kind, fields }) => ({ kind, ...fields }));

describe("a gear column", () => {
  const MIXED = [
    "Lake,Date,Site,Gear,Nights,Minutes,Species,Count",
    "Rail,2021-10-14,1,Fyke nets,1,,walleye,1",
    "Rail,2021-10-14,1,Mini-Fyke Net,1,,walleye,2",
    "Rail,2021-10-14,1,Gillnet,2,,walleye,13",
    "Rail,2021-10-14,1,Boat electrofishing,,30,walleye,4",
    "Rail,2021-10-14,1,X9,1,,walleye,5",
  ];

  test("sends each row to its gear, with its design and its own kind of effort", async () => {
    const reading = await read("trap-net", MIXED);
    const sample = { date: "2021-10-14", sample: "1" };
    expect(heads(reading)).toEqual([
      { ...sample, kind: "trap-net", effortNights: 1 },
      { ...sample, kind: "trap-net", effortNights: 1, gear: "mini fyke" },
      { ...sample, kind: "trap-net", effortNights: 1, gear: "x9" },
      { ...sample, kind: "gill-net", effortNights: 2 },
      { ...sample, kind: "electrofishing", minutes: 30, gear: "boat electrofishing" },
    ]);
    expect(reading.stored.map(({ rows }) => rows[0].count)).toEqual([1, 2, 5, 13, 4]);
    expect(reading.rows).toEqual({ read: 5, accepted: 5, rejected: 0, filtered: 0 });
    expect(reading.codes).toEqual(["several-gears"]);
  });

  test("leaves out the gears that a profile filters out", async () => {
    const profile = { kinds: { "trap-net": { filters: [{ column: "Gear", in: ["Fyke nets"] }] } } };
    const { rows } = await read("trap-net", MIXED, { profile });
    expect(rows).toMatchObject({ accepted: 1, filtered: 4 });
  });

  test("sets aside the rows of a gear whose effort the file lacks", async () => {
    const lines = [
      "Lake,Date,Net,Gear,Nights,Species",
      "A,2021-10-14,1,fyke,1,WAE",
      "A,2021-10-14,2,seine,,WAE",
    ];
    const request = { options: { skipInvalid: true } };
    const { rows, errors } = await read("trap-net", lines, request);
    expect(rows).toMatchObject({ read: 2, accepted: 1, rejected: 1 });
    expect(errors[0].message).toMatch(/^For its seine rows: The file has no minutes/);

    let aside = "";
    for await (const piece of setAsideCsv({ kind: "trap-net", path: write(lines), today: TODAY }))
      aside += piece;
    expect(aside.trim().split("\n").slice(1)).toEqual([
      expect.stringMatching(/^A,2021-10-14,2,seine,/),
    ]);
  });
});

describe("a time of day", () => {
  const runs = async (header, ...cells) =>
    heads(
      await read("electrofishing", [
        `Lake,Station,Minutes,Species,${header}`,
        ...cells.map((one) => `A,1,30,WAE,${one}`),
      ]),
    );

  test.each([
    ["Date,Time", "2021-10-01,7:00 PM", "2021-10-01,2200"],
    ["Date", "2021-10-01 19:00", "2021-10-01 22:00"],
  ])("tells two runs apart under %s", async (...lines) => {
    expect((await runs(...lines)).map(({ time }) => time)).toEqual(["19:00", "22:00"]);
  });

  test("does not split a run whose fish were logged one by one, or whose time is given once", async () => {
    const times = ["19:00", "19:04", "", "19:31"].map((time) => `2021-10-01,${time}`);
    expect(await runs("Date,Time", ...times)).toMatchObject([{ time: "19:00" }]);
  });

  test("is not read from a column of minutes", async () => {
    const reading = await read("electrofishing", [
      "Lake,Date,Station,Time (min),Species",
      "A,2021-10-01,1,30,WAE",
    ]);
    expect(heads(reading)).toEqual([
      { kind: "electrofishing", date: "2021-10-01", sample: "1", minutes: 30 },
    ]);
  });
});

test.each([
  ["Target", "Walleye", { targetSpecies: ["walleye"] }],
  ["Target Species", '"WAE, SAR"', { targetSpecies: ["sauger", "walleye"] }],
  ["Target Species", '"Bass, Largemouth"', { targetSpecies: ["largemouth bass"] }],
  ["Target Species", "All species", {}],
  ["Day/Night", "N", { gear: "night" }],
  ["Period", "Night", { gear: "night" }],
  ["Status", "Not valid", { valid: false }],
  ["Status", "OK", {}],
  ["Valid", "N", { valid: false }],
  ["Compromised", "Y", { valid: false }],
  ["Pass", "P2", { pass: 2 }],
])("%s: %s", async (header, cell, fields) => {
  const reading = await read("trap-net", [
    `Lake,Date,Net,Nights,Species,${header}`,
    `A,2021-10-01,1,1,WAE,${cell}`,
  ]);
  expect(reading.stored[0].fields).toEqual({
    date: "2021-10-01",
    sample: "1",
    effortNights: 1,
    ...fields,
  });
});

test("a sample with none of the optional keys has the key that release 0.1.0 gave it", async () => {
  const { samples } = await read("trap-net", [
    "Lake,Date,Net,Nights,Species",
    "A,2021-10-01,N1,1,WAE",
  ]);
  expect(samples[0].key).toBe('["2021-10-01","n1"]');
});

test("a lost net needs no effort", async () => {
  const { errors } = await read("trap-net", [
    "Lake,Date,Net,Nights,Valid,Species",
    "A,2021-10-01,1,,no,",
  ]);
  expect(errors).toEqual([]);
});
