import { readFileSync } from "node:fs";
import { join } from "node:path";
import { KIND_NAMES } from "@yearclass/domain";
import { toCsv, UnreadableFileError } from "@yearclass/tables";
import { repository } from "@yearclass/testing";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { delimited, FORMATS } from "../../tables/src/files.fixture.ts";
import { exportHeaders, exportRows, templateOf } from "./index.ts";
import { scratchReader } from "./read.fixture.ts";

const { read } = scratchReader();
const eachCell = (pattern, replacement) => (rows) =>
  rows.map((row) => row.map((cell) => cell.replace(pattern, replacement)));

const RESAVED = {
  ...FORMATS,
  "decimal commas": (rows) => delimited(eachCell(/^(-?\d+)\.(\d+)$/, "$1,$2")(rows), ";"),
  "US dates": (rows) => delimited(eachCell(/^(\d{4})-(\d\d)-(\d\d)$/, "$2/$3/$1")(rows)),
  "day-first dates": (rows) => delimited(eachCell(/^(\d{4})-(\d\d)-(\d\d)$/, "$3.$2.$1")(rows)),
  "NA for blanks": (rows) => delimited(eachCell(/^$/, "NA")(rows)),
  "titles, capitals and columns reversed": ([header, ...rows]) =>
    delimited(
      [
        ["Survey of 2024"],
        [],
        header.map((name) => name.toUpperCase().replaceAll("_", " ")),
        ...rows,
      ].map((row) => [...row.toReversed(), "", ""]),
    ),
  "aligned text": (rows) =>
    rows.map((row) => row.map((cell) => cell.padEnd(36)).join("")).join("\n"),
};

// Gears with the same columns are read alike, so the first stands for all.
const DISTINCT = KIND_NAMES.filter(
  (kind) => KIND_NAMES.find((other) => templateOf(other) === templateOf(kind)) === kind,
);

describe.each(DISTINCT)("%s", (kind) => {
  const text = readFileSync(join(repository, `examples/${kind}.csv`), "utf8");
  const [header, ...all] = Papa.parse(text.trim()).data;
  const rows = [header, ...all.filter((_, at) => at % Math.ceil(all.length / 40) === 0)];
  const request = { today: "2026-01-01" };
  const contents = ({ samples }) =>
    samples.map(({ waterbody, key, hash }) => [waterbody, key, hash]);

  test("gives the same records however it is saved", async () => {
    const clean = await read(kind, delimited(rows), request);
    expect(clean.rows.accepted).toBe(rows.length - 1);
    for (const [form, save] of Object.entries(RESAVED)) {
      const reading = await read(kind, await save(rows), request);
      expect(reading.errors, form).toEqual([]);
      expect(reading.records(), form).toEqual(clean.records());
      expect(contents(reading), form).toEqual(contents(clean));
    }
  });

  test("an export imports again unchanged", async () => {
    const first = await read(kind, text.replaceAll("EX-", "=EX-"), request);
    const headers = exportHeaders(kind, first.stored);
    const csv = toCsv(
      headers,
      first.stored.flatMap((sample) => exportRows(kind, sample, headers)),
    );
    expect(csv).not.toMatch(/^=/m);
    expect(contents(await read(kind, csv, request))).toEqual(contents(first));
  });

  test("the template lacks only rows", async () => {
    const { errors, warnings } = await read(kind, templateOf(kind));
    expect([errors.map(({ message }) => message), warnings]).toEqual([
      ["The file has a header, but no rows below it."],
      [],
    ]);
  });

  test("mangled bytes are stored whole, or not at all", async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 5 });
    const isSafe = fc.asyncProperty(edits, async (changes) => {
      const bytes = Buffer.from(delimited(rows.slice(0, 8)));
      for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
      const outcome = await read(kind, bytes, request).catch((error) => error);
      if (outcome instanceof Error) return void expect(outcome).toBeInstanceOf(UnreadableFileError);
      expect(outcome.storable).toBe(outcome.errors.length === 0);
      if (outcome.storable) expect(outcome.rows.rejected).toBe(0);
      // Postgres refuses a NUL, and half a character, in JSON.
      expect(JSON.stringify(outcome)).not.toMatch(/(?<!\\)\\u(?:0000|d[89a-f])/);
    });
    await fc.assert(isSafe, { seed: 8, numRuns: 30 });
  });
});

test("a sample's hash ignores the order of its fish, but no change to them", async () => {
  const hashOf = async (...fish) =>
    (
      await read("ages", [
        "lake,date,species,length_mm,age",
        ...fish.map((one) => `A,2024-05-14,WAE,${one}`),
      ])
    ).samples[0].hash;
  const hash = await hashOf("200,1", "300,2");
  expect(await hashOf("300,2", "200,1")).toBe(hash);
  for (const fish of [
    ["200,2", "300,1"],
    ["200,1", "300.1,2"],
    ["200,1", "300,2", "300,2"],
  ]) {
    expect(await hashOf(...fish)).not.toBe(hash);
  }
});
