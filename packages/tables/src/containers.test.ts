import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { accessDatabase, dbaseTable, rawRow, rawWorkbook, zip } from "./containers.fixture.ts";
import { scratchTables, workbook } from "./files.fixture.ts";
import { LIMITS } from "./index.ts";

const { read } = scratchTables();
const isKnown = (name: string) => /^(?:lake|date|count)/i.test(name);

describe("a workbook's cells", () => {
  const cellsOf = async (cells: string[], settings?: string) => {
    const rows = [rawRow(["lake", "count"]), ...cells.map((cell) => rawRow(["A", cell]))];
    return (await read(rawWorkbook(rows.join(""), settings))).cells.map(([, cell]) => cell);
  };
  const ON_LOAD = '<calcPr fullCalcOnLoad="1"/>';
  const [ZERO, FIVE] = ["<c><f>A1-A1</f><v>0</v></c>", "<c><f>2+3</f><v>5</v></c>"];

  test("a formula with no result is marked, unless it gives empty text", async () => {
    expect(
      await cellsOf(["<c><f>1</f></c>", "<c><f>1</f><v/></c>", '<c t="str"><f>""</f><v/></c>']),
    ).toEqual(["#UNCALCULATED!", "#UNCALCULATED!", ""]);
  });

  test("a formula's 0 is believed, unless nothing in the sheet was calculated", async () => {
    expect(await cellsOf([ZERO, "<c><v>0</v></c>"], ON_LOAD)).toEqual(["#UNCALCULATED!", "0"]);
    expect(await cellsOf([ZERO, FIVE], ON_LOAD)).toEqual(["0", "5"]);
    expect(await cellsOf([ZERO])).toEqual(["0"]);
  });

  test("a span of time may pass 24 hours, in any format that shows one", async () => {
    const spans = [1, 2, 3].map((style) => `<c s="${style}"><v>${24.5 / 24}</v></c>`);
    expect(await cellsOf(spans)).toEqual(["24:30:00", "24:30:00", "24:30:00"]);
    expect(await cellsOf(['<c s="2"><v>45443.25</v></c>'])).toEqual(["2024-05-31 06:00:00"]);
  });
});

describe("a zip file", () => {
  test("its files of the same columns are one table, and the rest are named", async () => {
    const files = {
      "2023.csv": "Lake,Count\nA,1\n",
      "2024.xlsx": await workbook({
        Data: [
          ["count", "lake"],
          [2, "B"],
        ],
      }),
      "README.txt": "Fall surveys\n",
      "map.png": "\0",
      "__MACOSX/._2023.csv": "\0",
    };
    const table = await read(zip(files), {}, isKnown);
    expect(table.cells).toEqual([
      ["A", "1"],
      ["B", "2"],
    ]);
    expect(table.rows.map(({ origin }) => origin)).toEqual(['"2023.csv"', '"2024.xlsx"']);
    expect([...table.notes]).toEqual([expect.stringContaining('not "README.txt"')]);
    expect((await read(zip(files), { sheet: "2024" })).cells).toEqual([["2", "B"]]);
  });

  test("one unreadable table refuses it all, by name", async () => {
    const files = { "a.csv": "Lake,Count\nA,1\n", "b.csv": 'Lake,Count\n"B,2\nC,3\n' };
    await expect(read(zip(files), {}, isKnown)).rejects.toThrow(/In "b.csv"/);
  });

  test.each([
    [LIMITS.unpackedBytes + 1, /2,048 MB/],
    [LIMITS.ratioFromBytes + 1, /200 times/],
  ])("one that would unpack to %d bytes is refused unread", async (size, message) => {
    const bytes = zip({ "a.csv": "Lake,Count\nA,1\n" });
    bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
    await expect(read(bytes)).rejects.toThrow(message);
  });
});

describe("a dBase file", () => {
  const bytes = dbaseTable(
    [
      ["LAKE", "DATE", "COUNT"],
      ["Émeraude", "20240531", "12.000"],
      ["Deleted", "20240531", "1", "*"],
      ["B", "20240631", "*****"],
      ["C", "", "2,5"],
    ],
    "CDN",
  );

  test("gives its values as written, without deleted records, packed or not", async () => {
    for (const file of [bytes, gzipSync(bytes), zip({ "FISH.DBF": bytes })]) {
      expect((await read(file)).cells).toEqual([
        ["Émeraude", "2024-05-31", "12"],
        ["B", "2024-06-31", "NA"],
        ["C", "", "2,5"],
      ]);
    }
  });

  test("is refused if it is cut short", async () => {
    await expect(read(bytes.subarray(0, -40))).rejects.toThrow(/cut short/);
  });
});

describe("an Access database", () => {
  const bytes = accessDatabase({
    Crew: [["Name"], ["Ann"]],
    Fish: [
      ["Lake", "Date", "Count"],
      ["A", new Date("2024-05-31T10:30Z"), 0.1 + 0.2],
      ["B", new Date("2024-06-01"), null],
    ],
  });

  test("its table of known columns is read, or the one that is named", async () => {
    expect((await read(bytes, {}, isKnown)).cells).toEqual([
      ["A", "2024-05-31 10:30:00", "0.3"],
      ["B", "2024-06-01", ""],
    ]);
    expect((await read(bytes, { sheet: "crew" })).cells).toEqual([["Ann"]]);
  });

  test("is refused if it is cut short", async () => {
    await expect(read(bytes.subarray(0, -100), {}, isKnown)).rejects.toThrow(/damaged/);
  });
});
