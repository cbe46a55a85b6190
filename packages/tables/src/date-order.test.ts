import fc from "fast-check";
import { expect, test } from "vitest";
import { Notation, parseDate, parseMonth, type ReadOptions, Unreadable } from "./index.ts";

/** Each date, or the option that it waits for, or "fault". */
async function read(cells: string[], options: ReadOptions = {}) {
  const rows = cells.map((cell, at) => ({ number: at + 2, cells: [cell] }));
  const notes = new Set<string>();
  async function* batches() {
    yield rows;
  }
  const layout = { format: "text", headerRow: 1 } as const;
  const notation = new Notation({ layout, headers: ["date"], notes, batches }, options);
  const parse = notation.datesIn(0);
  await notation.prepare(rows);
  const dates = cells
    .map(parse)
    .map((date) => (date instanceof Unreadable ? (date.option ?? "fault") : date));
  return { dates, isNoted: notes.size > 0 };
}

test.each([
  ["14/07/28 14/07/29 14/07/30 14/07/31 14/08/01", "2014-07-28", true],
  ["14/07/28", "2014-07-28", true],
  ["14/07/20 14/07/21 14/07/22 14/07/23 14/07/24", "2014-07-20", true],
  ["13/04/21 14/04/21 15/04/21", "2021-04-13", true],
  ["13/04/24", "2024-04-13", true],
  ["28/07/14", "2014-07-28", false],
  ["5/31/46 6/2/46", "1946-05-31", false],
  ["6/1/2021 6/2/2021 6/3/2021 6/4/2021 6/5/2021", "2021-06-01", true],
  ["4212021 4012021", "2021-04-21", false],
  ["21042021", "2021-04-21", false],
  ["1/4/2021 1/5/2021 1/6/2021 1/7/2021 1/8/2021", "dateOrder", false],
  ["14/07/20 14/07/21 14/07/22", "dateOrder", false],
  ["14/07/10 15/06/28 16/08/03", "dateOrder", false],
  ["7/14/28", "dateOrder", false],
  ["4012021", "dateOrder", false],
  ["210421", "dateOrder", false],
])("%s starts with %s", async (cells, first, isNoted) => {
  const found = await read(cells.split(" "));
  expect([found.dates[0], found.isNoted]).toEqual([first, isNoted]);
});

test("among six-digit dates, one of five digits has lost its zero", async () => {
  const options = { dateOrder: "month-first" } as const;
  expect((await read(["42121", "101421"], options)).dates).toEqual(["2021-04-21", "2021-10-14"]);
  expect((await read(["45443"], options)).dates).toEqual(["2024-05-31"]);
});

test("a month is read in its usual forms, and a day is no month", () => {
  const months = ["2021-04", "4/2021", "Apr 2021", "2021-13", "2021-04-01"].map(parseMonth);
  expect(months).toEqual(["2021-04", "2021-04", "2021-04", undefined, undefined]);
});

test("a run of days in any order and notation is read rightly or asked about", async () => {
  const orders = { "month-first": [1, 2, 0], "day-first": [2, 1, 0], "year-first": [0, 1, 2] };
  const isRight = fc.asyncProperty(
    fc.integer({ min: 0, max: 19_000 }),
    fc.integer({ min: 6, max: 40 }),
    fc.constantFrom("month-first", "day-first", "year-first"),
    fc.constantFrom("/", "-", ".", ""),
    fc.boolean(),
    async (start, length, dateOrder, separator, isShort) => {
      const days = Array.from({ length }, (_, at) =>
        new Date((start + at) * 86_400_000).toISOString().slice(0, 10),
      );
      const cells = days.map((day) => {
        const parts = day.slice(isShort ? 2 : 0).split("-");
        return orders[dateOrder].map((at) => parts[at]).join(separator);
      });
      expect((await read(cells, { dateOrder })).dates).toEqual(days);
      const { dates } = await read(cells);
      expect(dates.map((date, at) => (date === "dateOrder" ? days[at] : date))).toEqual(days);
    },
  );
  await fc.assert(isRight, { seed: 19, numRuns: 300 });
});

test("any text is a real day or is refused", () => {
  const pieces = "0 1 2 12 13 29 31 99 2024 1900 / - . , : T may feb pm th".split(" ");
  const text = fc.string({ unit: fc.constantFrom(" ", ...pieces), maxLength: 9 });
  const isSafe = fc.property(text, (cell) => {
    const date = parseDate(cell);
    if (date instanceof Unreadable) return;
    expect(new Date(date).toISOString().slice(0, 10)).toBe(date);
  });
  fc.assert(isSafe, { seed: 19, numRuns: 5000 });
});
