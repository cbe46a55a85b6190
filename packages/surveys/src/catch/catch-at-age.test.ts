import { agencyData, hasAgencyData, readCsv } from "@yearclass/testing";
import { describe, expect, it } from "vitest";
import { derive, fish, nets, recordsOf } from "../records.fixture.ts";
import { CatchAtAge, catchAtAge } from "./catch-at-age.ts";
import { SurveySummary, summarizeSurveys } from "./summarize-surveys.ts";

const species = "white crappie";
const crappie = (count, lengthMm, age) => fish(species, count, { lengthMm, age });
const aged = (date, ...rows) => ({
  date,
  species,
  rows: rows.map(([lengthMm, age, count]) => ({ lengthMm, age, count })),
});
const KEY = aged("2020-10-20", [150, 1, 4], [200, 1, 1], [209, 2, 3], [260, 3, 2]);
const survey = (catches, ages = [KEY]) =>
  recordsOf({ "trap-net": nets("2020-10-05", ...catches), ages });
const atAges = (records, ages) => derive(records, { source: "trap-net", ages })[0];
const TWO_NETS = [[crappie(10, 155), crappie(8, 205)], [crappie(2, 265)]];

describe("an age-length key", () => {
  it("turns a measured catch into age-2 recruits and age 2 and older spawners", () => {
    const records = survey(TWO_NETS);
    expect(atAges(records, { min: 2, max: 2 })).toMatchObject({
      value: 3,
      // Between nets 3², and from the key 4² × (3/4)(1/4) / 3.
      se: expect.closeTo(Math.sqrt(9 + 1), 12),
      sources: ["trap-net/0", "trap-net/1", "ages/0"],
    });
    expect(atAges(records, { min: 2 }).value).toBe(4);
    expect(atAges(records, { min: 5 }).value).toBe(0);
  });

  it("changes the index when the age file alone is corrected", () => {
    const corrected = aged("2020-10-20", [150, 1, 4], [200, 1, 3], [209, 2, 1], [260, 3, 2]);
    expect(atAges(survey(TWO_NETS, [corrected]), { min: 2, max: 2 }).value).toBe(1);
  });

  it("is built from a survey file's ages too, and those fish keep their own", () => {
    const records = survey([[crappie(1, 200, 1), crappie(3, 200, 2)], [crappie(8, 205)]], []);
    expect(atAges(records, { min: 2 }).value).toBe((3 + 6) / 2);
  });

  it.each(["2019-10-20", "2020-06-30"])("is not borrowed from %s", (date) => {
    expect(atAges(survey(TWO_NETS, [{ ...KEY, date }]), { min: 2 }).code).toBe("not_aged");
  });

  it("is not needed to know that empty nets held no recruits", () => {
    const units = [...nets("2019-10-05", [], []), ...nets("2020-10-05", ...TWO_NETS)];
    const records = recordsOf({ "trap-net": units, ages: [KEY] });
    expect(atAges(records, { min: 2 })).toMatchObject({ year: 2019, value: 0 });
  });

  it("accounts for fish in unaged classes, fish below the key, and unmeasured fish", () => {
    const records = survey([[crappie(4, 250), crappie(2, 80)], [crappie(3)]]);
    const [result] = CatchAtAge.array().parse(catchAtAge(records));
    expect(result).toMatchObject({
      total: { count: 9, catchRate: 4.5 },
      ages: [{ age: 3, count: 6, catchRate: 3 }],
      unassigned: { count: 3, catchRate: 1.5 },
      fromNearestClass: 4,
    });
  });

  it("withholds age 0 when the small fish were not aged, and still gives older ages", () => {
    const records = survey([[crappie(20, 80), crappie(4, 205)], []]);
    expect(atAges(records, { max: 0 }).code).toBe("not_aged");
    expect(atAges(records, { min: 2 }).value).toBe(1.5);
  });
});

describe("a survey's summary", () => {
  it("gives lengths, ages, precision and the nets that a target would take", () => {
    const [summary] = summarizeSurveys(survey(TWO_NETS), { targetRelativeSe: 0.2 });
    expect(SurveySummary.parse(summary)).toMatchObject({
      catchRate: 10,
      se: 8,
      relativeSe: 0.8,
      samplesForTarget: 32,
      lengthFrequency: [
        { fromMm: 150, toMm: 160, count: 10 },
        { fromMm: 200, toMm: 210, count: 8 },
        { fromMm: 260, toMm: 270, count: 2 },
      ],
      ageStructure: {
        ages: [
          { age: 1, proportion: 0.6, meanLengthMm: expect.closeTo((1550 + 410) / 12, 9) },
          { age: 2, proportion: 0.3, meanLengthMm: 205 },
          { age: 3, proportion: 0.1, meanLengthMm: 265 },
        ],
      },
    });
  });

  it("says what one net and no ages cannot give", () => {
    expect(summarizeSurveys(survey([[crappie(3, 150), crappie(2)]], []))).toMatchObject([
      { unmeasured: 2, se: null, samplesForTarget: null, ageStructure: { code: "not_aged" } },
    ]);
  });
});

describe.runIf(hasAgencyData())("Quinn and Deriso (1999), Table 8.4", () => {
  it("gives the snapper's proportions at ages 3 to 16, and their errors", () => {
    const rows = readCsv(agencyData("agency-files/textbook-markrecap-alk/SnapperHG2.csv")).map(
      ({ len, age }) => crappie(1, 10 * len, typeof age === "number" ? age : undefined),
    );
    const [{ ages }] = catchAtAge(survey([rows], []));
    const printed = (field) => ages.map((group) => group[field].toFixed(4).slice(1)).join(" ");

    expect(printed("proportion")).toBe(
      ".0003 .0213 .1624 .0926 .1533 .1461 .1260 .0133 .0277 .0763 .0298 .0332 .0162 .1017",
    );
    expect(printed("proportionSe")).toBe(
      ".0003 .0056 .0157 .0158 .0185 .0182 .0150 .0050 .0074 .0083 .0047 .0050 .0031 .0063",
    );
  });
});
