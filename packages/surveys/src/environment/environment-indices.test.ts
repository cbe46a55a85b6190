import { agencyData, hasAgencyData, readCsv } from "@yearclass/testing";
import { describe, expect, it } from "vitest";
import { dateOfDay, dayNumber } from "../calendar.ts";
import { IndexDefinition } from "../index-definition.ts";
import { derive, recordsOf } from "../records.fixture.ts";

/** Readings on the days from `first`. A null is a day without one. */
const daily = (first, values, more = {}) =>
  values.flatMap((value, day) =>
    value === null
      ? []
      : { date: dateOfDay(dayNumber(first) + day), variable: "x", value, ...more },
  );

function summarize(environment, settings, attributes = {}) {
  const records = recordsOf({ environment, waterbodies: [{ attributes }] });
  const window = { source: "environment", variable: "x", from: "05-01", to: "05-05" };
  return derive(records, { ...window, ...settings });
}

describe("a window of readings", () => {
  const may = daily("2020-04-30", [99, 2, 4, 6, 8, 10, 99]);

  it.each([
    ["02-30", "05-31"],
    ["5-1", "05-31"],
  ])("cannot run from %s", (from, to) => {
    const { error } = IndexDefinition.safeParse({ source: "environment", variable: "x", from, to });
    expect(error.issues).toMatchObject([{ path: ["from"] }]);
  });

  it.each([
    [{ statistic: "mean" }, 6],
    [{ statistic: "minimum" }, 2],
    [{ statistic: "maximum" }, 10],
    [{ statistic: "cv" }, Math.sqrt(10) / 6],
    [{ statistic: "slope" }, 2],
    [{ statistic: "degree-days", base: 5 }, 1 + 3 + 5],
    [{ statistic: "pool-deviation" }, -25],
    [{ statistic: "retention-time" }, 10],
  ])("gives %o", (settings, value) => {
    const attributes = { summer_pool_m: 8, volume_m3: 6 * 86_400 * 10 };
    expect(summarize(may, settings, attributes)).toMatchObject([
      { year: 2020, species: null, n: 5, value: expect.closeTo(value, 12) },
    ]);
  });

  it("takes volume from readings where there are some, and says when it has none", () => {
    const volumes = daily("2020-05-02", [6 * 86_400], { variable: "volume_m3" });
    const retention = { statistic: "retention-time" };
    expect(summarize([...may, ...volumes], retention)[0].value).toBe(1);
    expect(summarize(may, retention)[0]).toMatchObject({ code: "no_attribute" });
  });

  it("averages each site, and then the sites", () => {
    const up = daily("2020-05-01", [10, 20, 30], { site: "up" });
    const down = daily("2020-05-01", [2], { site: "down" });
    expect(summarize([...up, ...down], { statistic: "site-mean" })[0].value).toBe(11);
  });

  it("bridges a gap in degree-days, which would otherwise count as cold", () => {
    const [found] = summarize(daily("2020-05-01", [2, 4, null, 8, 10]), {
      statistic: "degree-days",
    });
    expect(found).toMatchObject({ value: 30, notes: ["From readings on 4 of 5 days."] });
  });

  it("may cross the new year, and belongs to the year in which it ends", () => {
    const winter = daily("2019-12-29", [99, 1, 2, 3, 4, 99]);
    expect(summarize(winter, { from: "12-30", to: "01-02" })).toMatchObject([
      { year: 2020, value: 2.5, n: 4 },
    ]);
  });

  it("ends on the last day of February, leap year or not", () => {
    const readings = [...daily("2019-02-27", [1, 1, 9]), ...daily("2020-02-27", [1, 1, 1, 9])];
    const found = summarize(readings, { from: "02-27", to: "02-29", statistic: "degree-days" });
    expect(found.map(({ value }) => value)).toEqual([2, 3]);
  });

  it("gives no value from too few days, and says so", () => {
    const sparse = daily("2020-05-01", [2, null, 6, null, 10]);
    expect(summarize(sparse, {})).toMatchObject([
      { code: "too_few_days", reason: expect.stringMatching(/Only 3 of the window's 5 days/) },
    ]);
    expect(summarize(sparse, { minDays: 3 })[0].value).toBe(6);
  });
});

describe.runIf(hasAgencyData())("Escanaba Lake's daily file", () => {
  it("gives May morning water temperature a CV of 0.2443 in 1958 and 0.4696 in 1960", () => {
    const file = "agency-files/wi-escanaba-daily-temperature/EscanabaTemps_1956_2020.csv";
    const readings = readCsv(agencyData(file)).flatMap((row) => {
      const [month, day, year] = row.Date.split("/").map((part) => part.padStart(2, "0"));
      const value = row["WaterTempC.AM"];
      return typeof value === "number" ? daily(`${year}-${month}-${day}`, [value]) : [];
    });
    const found = summarize(readings, { to: "05-31", statistic: "cv" });
    expect(found.find(({ year }) => year === 1958).value).toBeCloseTo(0.2443, 4);
    expect(found.find(({ year }) => year === 1960).value).toBeCloseTo(0.4696, 4);
  });
});

describe("monthly readings", () => {
  const months = Object.entries({ "2020-12": 1, "2021-01": 3, "2021-04": 7.5, "2021-05": 14 }).map(
    ([date, value]) => ({ date, variable: "x", value }),
  );

  it.each([
    ["05-01", "05-31", 14],
    ["04-01", "05-31", (30 * 7.5 + 31 * 14) / 61],
    ["12-01", "01-31", 2],
  ])("give the mean from %s to %s", (from, to, value) => {
    const found = summarize(months, { from, to });
    expect(found).toMatchObject([{ year: 2021, value: expect.closeTo(value, 10) }]);
  });

  it.each([{ to: "05-15" }, { to: "05-31", statistic: "cv" }])("give nothing for %j", (more) => {
    expect(summarize(months, more)).toMatchObject([{ reason: expect.stringMatching(/monthly/) }]);
  });

  it("give way to daily readings that cover the window", () => {
    const may = daily("2021-05-01", Array(31).fill(10));
    expect(summarize([...months, ...may], { to: "05-31" })).toMatchObject([{ value: 10 }]);
  });
});
