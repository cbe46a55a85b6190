import { cleanText } from "@yearclass/domain";
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { accessDatabase, dbaseTable, rawRow, rawWorkbook, zip } from "./containers.fixture.ts";
import { DelimitedParser } from "./delimited.ts";
import { delimited, FORMATS as PLAIN_FORMATS, scratchTables } from "./files.fixture.ts";
import { toCsv, UnreadableFileError } from "./index.ts";

const FORMATS = {
  ...PLAIN_FORMATS,
  zip: (rows) => zip({ "surveys/fish.csv": delimited(rows) }),
  dBase: (rows) => dbaseTable(rows),
  Access: (rows) => accessDatabase({ Fish: rows }),
};

const { read } = scratchTables();
const HEADER = ["waterbody", "date", "notes", "species", "count"];
const isKnown = (name) => HEADER.includes(name);
const textOf = (letters, maxLength = 8) =>
  fc.string({ unit: fc.constantFrom(...letters), maxLength });
const tablesOf = (cell) =>
  fc.array(
    fc.tuple(
      fc.nat(999).map((id) => `00${id}`),
      cell,
      cell,
      cell,
      cell,
    ),
    { minLength: 1, maxLength: 12 },
  );
const tables = tablesOf(textOf('abZ019é .,;|"&<\t\n'));
const cleaned = (rows) => rows.map((row) => row.map(cleanText));

test.each(Object.keys(FORMATS))("any table survives being saved as %s", async (format) => {
  const survives = fc.asyncProperty(tables, async (rows) => {
    const table = await read(await FORMATS[format]([HEADER, ...rows]), {}, isKnown);
    expect(table.headers).toEqual(HEADER);
    expect(table.cells).toEqual(cleaned(rows));
  });
  await fc.assert(survives, { seed: 8, numRuns: 40 });
});

test("any table survives being aligned with spaces", async () => {
  const words = fc.constantFrom("", "12", "3.5", "walleye", "white crappie", "2024-05-01");
  const survives = fc.asyncProperty(tablesOf(words), fc.boolean(), async (rows, toTheRight) => {
    const all = [HEADER, ["7", "1", "2", "3", "4"], ...rows];
    const pad = (cell) => (toTheRight ? cell.padStart(15) : cell.padEnd(15));
    const table = await read(all.map((row) => row.map(pad).join("")).join("\n"), {}, isKnown);
    expect([table.headers, ...table.cells]).toEqual(all);
  });
  await fc.assert(survives, { seed: 8, numRuns: 40 });
});

test("text splits as Papa Parse splits it, wherever the pieces end", () => {
  const agrees = fc.property(
    tablesOf(textOf('a1,"\n', 3)),
    fc.integer({ min: 1, max: 200 }),
    (rows, size) => {
      const text = delimited([HEADER, ...rows, ...rows.flatMap((row) => [row, row])], ",", "\r\n");
      const parser = new DelimitedParser(",");
      const pieces = text.match(new RegExp(`.{1,${size}}`, "gs"));
      const parsed = [...pieces.flatMap((piece) => parser.push(piece)), ...parser.end()];
      expect(parsed.map(({ cells }) => cells)).toEqual(
        Papa.parse(text.trimEnd(), { delimiter: ",", newline: "\r\n" }).data,
      );
    },
  );
  fc.assert(agrees, { seed: 8, numRuns: 300 });
});

test("an export holds no formula, and reads back unchanged", async () => {
  const survives = fc.asyncProperty(tablesOf(textOf("=+-@'\"a1(,")), async (rows) => {
    const csv = toCsv(HEADER, rows);
    for (const cell of Papa.parse(csv, { delimiter: "," }).data.flat()) {
      expect(cell).not.toMatch(/^[=+@]|^-(?!\d+$)/);
    }
    expect((await read(csv, {}, isKnown)).cells).toEqual(rows);
  });
  await fc.assert(survives, { seed: 8, numRuns: 100 });
});

const mangle = (bytes, edits) =>
  edits.reduce((file, { how, place, byte }) => {
    const at = Math.floor((place / 1000) * file.length);
    const [before, after] = [file.subarray(0, at), file.subarray(at)];
    if (how === "cut") return before;
    return Buffer.concat([before, Buffer.of(byte), after.subarray(how === "insert" ? 0 : 1)]);
  }, Buffer.from(bytes));

test.each(Object.keys(FORMATS))("mangled %s is read or clearly refused", async (format) => {
  const rows = Array.from({ length: 20 }, (_, at) => [`${at}`, "2024-05-01", 'a, "b"', "é", "3"]);
  const bytes = await FORMATS[format]([HEADER, ...rows]);
  const edit = fc.record({
    how: fc.constantFrom("cut", "insert", "replace"),
    place: fc.nat(999),
    byte: fc.nat(255),
  });
  const isSafe = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
    const outcome = await read(mangle(bytes, edits), {}, isKnown).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(UnreadableFileError);
    // These carry a checksum, so no damage may pass for data.
    else if (outcome.layout.format === "workbook" || (format === "zip" && outcome.layout.sheet))
      expect(outcome.cells).toEqual(rows);
    else expect(outcome.rows.length).toBeLessThanOrEqual(rows.length + edits.length + 2);
  });
  await fc.assert(isSafe, { seed: 8, numRuns: 60 });
});

// A checksum stops the damage above before it reaches the sheet's reader, so this is done inside it.
test("a sheet of mangled XML is read or clearly refused", async () => {
  const cells = ['<c r="A2" s="1"><v>1.5</v></c>', '<c r="B2" s="2"><f>1</f><v>9e9</v></c>', "é"];
  const xml = rawRow(HEADER) + rawRow(cells, 'r="2" hidden="1"').repeat(3);
  const edit = fc.record({
    how: fc.constantFrom("cut", "insert", "replace"),
    place: fc.nat(999),
    byte: fc.constantFrom(...Buffer.from('<>/"=&-.09AZcesv ')),
  });
  const isSafe = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 6 }), async (edits) => {
    const bytes = rawWorkbook(mangle(xml, edits).toString());
    const outcome = await read(bytes, {}, isKnown).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(UnreadableFileError);
  });
  await fc.assert(isSafe, { seed: 8, numRuns: 100 });
});
