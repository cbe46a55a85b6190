import { describe, expect, test } from "vitest";
import { scratchReader } from "../read.fixture.ts";

const { read } = scratchReader();

async function lengthsOf(header, sizes) {
  const rows = sizes.map((size) => `Clear\t2020\twalleye\t500\t${size}`);
  const reading = await read("stocking", [`Lake\tYear\tSpecies\tNumber\t${header}`, ...rows]);
  expect(reading.errors).toEqual([]);
  const notes = reading.warnings.map(({ message }) => message).join();
  return { lengths: reading.stored[0].rows.map(({ lengthMm }) => lengthMm), notes };
}

describe("a stocking's size", () => {
  test("is read from numbers, ranges, fractions and the dates that Excel makes of ranges", async () => {
    const sizes = ["1.5", "6-8", "14+", "1-1 1/2", "9-Jul", "Dec-32", "2024-07-09", "50 mm"];
    const { lengths } = await lengthsOf("Size (in)", [...sizes, "fry", "?"]);
    const inches = [1.5, 7, 14, 1.25, 8, 22, 8].map((size) => expect.closeTo(25.4 * size, 6));
    expect(lengths).toEqual([...inches, 50, undefined, undefined]);
  });

  test("takes the one unit that the column's other sizes name, and says so", async () => {
    const { lengths, notes } = await lengthsOf("Size", ["2", "10 in"]);
    expect([lengths, notes]).toEqual([[50.8, 254], expect.stringContaining('read in "in"')]);
  });

  test("is no length where nothing names its unit", async () => {
    const { lengths, notes } = await lengthsOf("Size", ["2", "2"]);
    expect([lengths, notes]).toEqual([[undefined, undefined], expect.stringMatching(/not used/)]);
  });
});
