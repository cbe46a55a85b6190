import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { scratchTables, workbook } from "./files.fixture.ts";
import { LIMITS, openTable } from "./index.ts";

const { read } = scratchTables();
const isKnown = (name) => /^(?:lake|date|count|length)/i.test(name);

describe("refusals", () => {
  test.each([
    ["an empty file", "", /is empty/],
    ["a PDF", "%PDF-1.7\n", /PDF/],
    ["an xls workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), /old \(xls\)/],
    ["a web page", "<!DOCTYPE html><table>", /web page/],
    [
      "a picture",
      Buffer.from(`89504e470d0a1a0a${"0000000d9f8e8d8c".repeat(20)}`, "hex"),
      /not text/,
    ],
    ["a cut gzip file", gzipSync("lake,count\nA,1\n").subarray(0, 20), /damaged or cut short/],
    ["an open quotation mark", 'lake,count\n"A,1\nB,2\n', /row 2 opens a cell/],
    ["two ditto marks", 'lake,date,count\nA,",1\nB,",2\n', /row 2 opens a cell/],
    ["unfinished JSON", '[{"lake": "A"}, {"lake"', /stops after row 1/],
    ["another code page", Buffer.from("6c616b652c6e0acee7e5f0ee2c310a", "hex"), /encoding option/],
  ])("%s", async (_, content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  test("a file that is not there", async () => {
    await expect(openTable("/no/such/file.csv")).rejects.toThrow(/no such file/);
  });

  test.each([
    ["columns", `${"a,".repeat(LIMITS.columns)}a\n`, /1,000 columns/],
    ["a cell's length", `lake,notes\nA,${"x".repeat(LIMITS.cellCharacters + 1)}\n`, /32,767/],
    ["blank rows", gzipSync(`lake,count\nA,1\n${"\n".repeat(2 * LIMITS.blankRows)}`), /blank rows/],
    ["a row's length", gzipSync("x".repeat(3 * LIMITS.rowCharacters)), /1,000,000 characters/],
  ])("past the limit on %s", async (_, content, message) => {
    await expect(read(content)).rejects.toMatchObject({
      tooLarge: true,
      message: expect.stringMatching(message),
    });
  });
});

describe("text", () => {
  test("titles, blank rows, repeated headers and empty columns are passed over, and rows keep their numbers", async () => {
    const table = await read(
      "Fall survey, 2024,,\n\nLake,Count,,\nA,1,,\n,,,\nLake,Count,,\nB,2,,\n",
      {},
      isKnown,
    );
    expect([table.headers, ...table.cells]).toEqual([
      ["Lake", "Count"],
      ["A", "1"],
      ["B", "2"],
    ]);
    expect(table.rows.map(({ number }) => number)).toEqual([4, 7]);
  });

  test.each([",,in", "-,-,(in)"])("a row of units, %s, joins the header", async (units) => {
    const table = await read(`Lake,Date,Length\n${units}\nA,2024-05-01,12\n`, {}, isKnown);
    expect(table.headers).toEqual(["Lake", "Date", "Length (in)"]);
    expect(table.rows).toHaveLength(1);
  });

  test.each([
    ["R's write.table", '"lake" "count"\n"1" "Big A" 3\n"2" "B" 4\n'],
    ["the same with tabs", "lake\tcount\n1\tBig A\t3\n2\tB\t4\n"],
    ["R's print", "   lake count\n1 Big A     3\n2     B     4\n"],
    ["psql", " lake  | count\n-------+------\n Big A |     3\n B     |     4\n(2 rows)\n"],
    ["Markdown", "| lake | count |\n|---|---|\n| Big A | 3 |\n| B | 4 |\n"],
    ["a report with notes", "lake,count\nBig A,3\nB,4\n\nSource: the crew,\n* estimated\n"],
  ])("the output of %s", async (_, text) => {
    const { headers, cells } = await read(text, {}, isKnown);
    const named = cells.map((row) => ["lake", "count"].map((name) => row[headers.indexOf(name)]));
    expect(named).toEqual([
      ["Big A", "3"],
      ["B", "4"],
    ]);
  });

  test("decimal commas are not taken for the delimiter", async () => {
    expect((await read("lake;length;weight\nA;12,5;1,25\nB;13,5;2,5\n")).cells[0]).toEqual([
      "A",
      "12,5",
      "1,25",
    ]);
  });

  test("a row with too many cells, or a last row cut short, is marked", async () => {
    const { rows } = await read("lake,date,count\nA,x,1\nB,x,2\nC,x,3\nBig, Lake,x,4\nD,x");
    expect(rows.map(({ problem }) => problem)).toEqual([
      undefined,
      undefined,
      undefined,
      expect.stringContaining("4 cells"),
      expect.stringContaining("stops in the middle"),
    ]);
  });

  test("aligned text whose value runs into the next column is marked", async () => {
    const { rows } = await read(
      "lake      date  count\nClear     x     1\nOld Red Mills x 3\n",
      {},
      isKnown,
    );
    expect(rows.map(({ problem }) => Boolean(problem))).toEqual([false, true]);
  });

  test("another code page is read when it is named", async () => {
    const bytes = Buffer.from("6c616b652c6e0acee7e5f0ee2c310a", "hex");
    expect((await read(bytes, { encoding: "windows-1251" })).cells).toEqual([["Озеро", "1"]]);
  });

  test("a character is whole though it lies across two chunks of the file", async () => {
    const { cells } = await read(`lake,count\n${"é€é€é€,1\n".repeat(20_000)}`);
    expect(new Set(cells.map(([lake]) => lake))).toEqual(new Set(["é€é€é€"]));
  });
});

describe("workbooks", () => {
  const sheets = {
    "Read me": [["Notes"], ["Fall survey"]],
    Fish: [
      ["Lake", "Count"],
      ["A", 1],
    ],
    Old: [
      ["Lake", "Count"],
      ["B", 2],
    ],
  };

  test("the first sheet with known headers is read, and the others are named", async () => {
    const table = await read(await workbook(sheets), {}, isKnown);
    expect(table.cells).toEqual([["A", "1"]]);
    expect([...table.notes]).toEqual([expect.stringContaining('not "Read me", "Old"')]);
  });

  test("a sheet is chosen by name or number", async () => {
    const bytes = await workbook(sheets);
    for (const sheet of ["old", "3"])
      expect((await read(bytes, { sheet })).cells).toEqual([["B", "2"]]);
    await expect(read(bytes, { sheet: "New" })).rejects.toThrow(/Choose one of "Read me"/);
  });

  test("dates, padded identifiers and sums read as Excel shows them", async () => {
    const row = [
      { value: 7, format: "000" },
      { value: new Date("2024-05-01T10:30:00Z"), format: "mm/dd/yyyy" },
      0.1 + 0.2,
    ];
    const table = await read(await workbook({ Data: [["Lake", "Date", "Length"], row] }));
    expect(table.cells).toEqual([["007", "2024-05-01 10:30:00", "0.3"]]);
  });

  test("a cell merged over rows stands in each, in the header too", async () => {
    const Data = [
      [{ value: "Lake", rowSpan: 2 }, { value: "Catch", columnSpan: 2 }, null],
      [null, "Count", "Length"],
      [{ value: "A", rowSpan: 2 }, 1, 100],
      [null, 2, 200],
      [null, 3, 300],
    ];
    const table = await read(await workbook({ Data }), {}, isKnown);
    expect(table.headers).toEqual(["Lake", "Count", "Length"]);
    expect(table.cells.map(([lake]) => lake)).toEqual(["A", "A", ""]);
  });
});
