import { describe, expect, test } from "vitest";
import { scratchReader } from "../read.fixture.ts";

const { read } = scratchReader();

describe("a mark-recapture file", () => {
  test.each([
    ["Date", "2021-04-20", "2021-04-21"],
    ["Year,Date", "2021,2021-04-20", ",2021-04-21"],
    ["Year,Month,Day", "2021,4,20", "2021,4,21"],
  ])("with %s is one estimate of two days", async (header, first, second) => {
    const { errors, stored } = await read("mark-recapture", [
      `Lake,Species,${header},Marked,Captured,Recaptured`,
      `Clear,walleye,${first},100,80,8`,
      `Clear,walleye,${second},172,90,15`,
    ]);
    expect(errors).toEqual([]);
    expect(stored).toMatchObject([
      { key: '[2021,"walleye"]', rows: [{ date: "2021-04-20" }, { date: "2021-04-21" }] },
    ]);
  });

  test("needs a year or a date in every row", async () => {
    const lines = ["Lake,Species,Date,M,C,R", "Clear,walleye,,100,80,8"];
    expect((await read("mark-recapture", lines)).errors[0].message).toMatch(/neither a year nor/);
  });

  test("keeps a stratum named Total, which may be the only one", async () => {
    const lines = ["Lake,Year,Species,Stratum,M,C,R", "Clear,2021,walleye,Total,100,80,8"];
    expect((await read("mark-recapture", lines)).stored[0].rows[0].stratum).toBe("total");
  });
});
