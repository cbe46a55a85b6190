import { describe, expect, it } from "vitest";
import { deriveIndices } from "../derive-indices.ts";
import { derive, fish, nets, recordsOf } from "../records.fixture.ts";
import { listSurveys } from "./list-surveys.ts";

const walleye = (date, counts, more = {}) =>
  nets(date, ...counts.map((count) => (count > 0 ? [fish("walleye", count)] : []))).map((net) => ({
    ...net,
    ...more,
  }));
const records = (...samples) => recordsOf({ "trap-net": samples.flat() });

function builtIn(...samples) {
  const { indices, withheld } = deriveIndices({ records: records(...samples) });
  return [...indices, ...withheld].filter(({ species }) => species === "walleye");
}

describe("a survey", () => {
  it("is not split by the new year, and belongs where most of it was", () => {
    expect(builtIn(walleye("2021-12-30", [4, 6]), walleye("2022-01-02", [2]))).toMatchObject([
      { index: "trap_net_fall", year: 2021, value: 4 },
    ]);
    expect(builtIn(walleye("2021-06-30", [2]), walleye("2021-07-02", [4, 6]))).toMatchObject([
      { index: "trap_net_fall", value: 4 },
    ]);
  });

  it("is held together by its name over a longer break, but not into the next year", () => {
    const named = (date) => walleye(date, [1], { survey: "summer" });
    const surveys = listSurveys(
      records(named("2021-06-01"), named("2021-07-20"), named("2022-06-01")),
    );
    expect(surveys.map(({ from, to }) => [from, to])).toEqual([
      ["2022-06-01", "2022-06-01"],
      ["2021-06-01", "2021-07-20"],
    ]);
  });

  it("is not made of a whole year's weekly nets", () => {
    const weeks = Array.from({ length: 30 }, (_, week) =>
      new Date(Date.UTC(2021, 3, 1 + 7 * week)).toISOString().slice(0, 10),
    );
    const found = builtIn(...weeks.map((date) => walleye(date, [date < "2021-07" ? 2 : 8])));
    expect(found.map(({ value }) => value)).toEqual([8, 2]);
  });
});

describe("a catch rate", () => {
  it("uses the plain gear, and names the design that it leaves out", () => {
    const samples = [
      walleye("2021-10-01", [2, 4]),
      walleye("2021-10-01", [30, 50, 70], { gear: "mini fyke" }),
    ];
    const [rate] = builtIn(...samples);
    expect([rate.value, rate.notes.join()]).toEqual([
      3,
      expect.stringMatching(/left out.*mini fyke/),
    ]);
    expect(
      derive(records(...samples), { source: "trap-net", design: "Mini-Fyke nets" }),
    ).toMatchObject([{ value: 50 }]);
  });

  it("says when a year's design is not the usual one", () => {
    const found = builtIn(
      walleye("2019-10-01", [1]),
      walleye("2020-10-01", [1]),
      walleye("2021-10-01", [9], { gear: "night" }),
    );
    expect(found.map(({ notes }) => notes.join())).toEqual([
      "",
      "",
      expect.stringMatching(/design is night/),
    ]);
  });

  it("prefers the survey that was after the species", () => {
    expect(
      builtIn(
        walleye("2021-10-01", [1, 1, 1]),
        walleye("2021-10-02", [9], { targetSpecies: ["walleye"] }),
      ),
    ).toMatchObject([{ value: 9 }]);
  });

  it("pools like surveys a few weeks apart, a true zero among them, and says so", () => {
    const [rate] = builtIn(nets("2021-09-01", [fish("bluegill", 5)]), walleye("2021-10-01", [6]));
    expect([rate.value, rate.notes.join()]).toEqual([3, expect.stringMatching(/pools 2 surveys/)]);
  });

  it("does not pool a stray sample of another time of year, unless the index names its months", () => {
    const samples = [walleye("2021-02-01", [30]), walleye("2021-05-01", [2, 4])];
    expect(builtIn(...samples)).toMatchObject([{ value: 3 }]);
    expect(derive(records(...samples), { source: "trap-net", months: [2, 5] })).toMatchObject([
      { value: 12 },
    ]);
  });

  it("is withheld for a stray fish in a survey for others", () => {
    expect(builtIn(walleye("2021-10-01", [1, 0, 0], { targetSpecies: ["bass"] }))).toMatchObject([
      { code: "by_catch" },
    ]);
  });

  it("is zero for a member of the group that was sought, and only for those", () => {
    const earlier = nets("2020-10-01", [fish("black crappie", 3), fish("white bass", 3)]);
    const later = nets("2021-10-01", []).map((net) => ({
      ...net,
      targetSpecies: ["bass", "crappie"],
    }));
    const found = derive(records(earlier, later), { source: "trap-net" }).filter(
      ({ year }) => year === 2021,
    );
    expect(found).toMatchObject([{ species: "black crappie", value: 0 }]);
  });

  it("counts all that was caught where the target names no known fish", () => {
    expect(builtIn(walleye("2021-10-01", [4, 0], { targetSpecies: ["gamefish"] }))).toMatchObject([
      { value: 2 },
    ]);
  });

  it("is withheld where no sample is valid", () => {
    expect(builtIn(walleye("2021-10-01", [4], { valid: false }))).toMatchObject([
      { code: "not_valid" },
    ]);
  });
});
