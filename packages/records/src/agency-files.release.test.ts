import { readFileSync } from "node:fs";
import { groupBy } from "@yearclass/stats";
import { agencyData, hasAgencyData, readCsv } from "@yearclass/testing";
import { describe, expect, test } from "vitest";
import { BUILT_IN_PROFILES, readStockTable } from "./index.ts";
import { readFile } from "./read.fixture.ts";

const raw = (name) => agencyData(`agency-files/${name}`);
const read = (kind, name, profile, request = {}) =>
  readFile(kind, raw(name), { profile: BUILT_IN_PROFILES[profile], ...request });
const sum = (items, amount) => items.reduce((total, item) => total + amount(item), 0);
const skipInvalid = { options: { skipInvalid: true } };

describe.runIf(hasAgencyData())("files as agencies keep them", () => {
  describe("Oklahoma's statewide file", () => {
    const file = "ok-odwc-statewide/samples_2013_2023.csv";
    const rawRows = () =>
      readFileSync(raw(file), "utf8")
        .split("\n")
        .map((line) => line.split(","))
        .map((cells) => ({
          // Two of the agency's ids each stand for samples of two days.
          id: [cells[1], cells[3], cells[4]].join(),
          gear: Number(cells.at(-8)),
          isPossible: cells[4] !== "NA" && !(Number(cells.at(-2)) > 5000),
          minutes: cells.at(-7),
          effort: cells.at(-5),
        }));

    test("accounts for every row in one reading, each with its gear", async () => {
      const { rows, stored, storable } = await read("trap-net", file, "oklahoma", skipInvalid);
      const samples = [...groupBy(rawRows().slice(1, -1), ({ id }) => id).values()];
      const isRun = ([{ gear }]) => gear > 40;
      const isSound = (sample) => {
        const [effort, other] = new Set(
          sample.map((row) => (isRun(sample) ? row.minutes : row.effort)),
        );
        return other === undefined && Number(effort) > 0 && sample.every((row) => row.isPossible);
      };
      const sound = samples.filter(isSound);
      const accepted = sound.flat().length;
      expect(storable).toBe(true);
      expect(rows).toEqual({ read: 211_481, accepted, rejected: 211_481 - accepted, filtered: 0 });

      const codes = {
        seine: [10, 10],
        "gill-net": [21, 26],
        "trap-net": [31, 32],
        "hoop-net": [33, 33],
        electrofishing: [41, 98],
      };
      for (const [kind, [lowest, highest]] of Object.entries(codes)) {
        const ofGear = sound.filter(([{ gear }]) => gear >= lowest && gear <= highest);
        expect(stored.filter((sample) => sample.kind === kind).length, kind).toBe(ofGear.length);
      }
    });

    test("refuses only the aged fish that have no full date, with the samples they may be from", async () => {
      const { rows, errors } = await read(
        "ages",
        "ok-odwc-statewide/ages_1983_2022.csv",
        "oklahoma",
        skipInvalid,
      );
      expect(rows.read).toBe(83_876);
      expect(rows.accepted / rows.read).toBeGreaterThan(0.95);
      expect(new Set(errors.map(({ column }) => column))).toEqual(new Set(["Year, Month, Day"]));
    });
  });

  test.each([
    ["trap-net", "ok-odwc-field-files/BLACK.2011.31.sampledata.csv", "oklahoma", 718],
    ["trap-net", "ok-odwc-field-files/CANTON.2009.23.sampledata.csv", "oklahoma-other-gears", 3929],
    ["electrofishing", "ok-odwc-field-files/DRSPGS.2010.44.sampledata.csv", "oklahoma", 632],
    ["ages", "ok-odwc-field-files/black.106.agedata.csv", "oklahoma", 133],
    ["ages", "ok-odwc-field-files/texoma.101.agedata.csv", "oklahoma", 239],
    ["waterbodies", "ok-odwc-field-files/lakeinfo.csv", "oklahoma", 305],
    ["waterbodies", "ok-odwc-statewide/lakeinfo.csv", "oklahoma", 306],
  ])("%s: every row of %s is accepted", async (kind, name, profile, count) => {
    const { rows } = await read(kind, name, profile);
    expect(rows).toEqual({ read: count, accepted: count, rejected: 0, filtered: 0 });
  });

  test("a file sent without its profile is told which one fits", async () => {
    const { errors } = await read("trap-net", "ok-odwc-field-files/BLACK.2011.31.sampledata.csv");
    expect(errors[0].message).toContain("profile oklahoma fits");
  });

  test("Ontario's workbooks give all 1,728 sets but those with impossible dates or uncounted catches", async () => {
    const { stored, rejectedSamples, errors, rows } = await read(
      "trap-net",
      "on-nscin-trapnet/CatchSummary01_19_FN121FN123.xlsx",
      "ontario-fishnet",
      { ...skipInvalid, effortPath: raw("on-nscin-trapnet/SAMPLE_2_FN121_2001to2019.xlsx") },
    );
    expect([rows.read, stored.length, rejectedSamples.length]).toEqual([
      15_503,
      1728 - 5 - 6,
      5 + 6,
    ]);
    for (const { message } of errors)
      expect(message).toMatch(/not after the start|requires a value/);

    // The ministry's own mean catch per set in the upper Bay of Quinte, from its summary workbook.
    const summary = await read(
      "indices",
      "on-nscin-trapnet/CUESummary2001to2023_ARupdate.xlsx",
      "ontario-fishnet",
      skipInvalid,
    );
    const published = summary
      .records()
      .filter((row) => row.waterbody === "Upper" && row.year === 2002);
    const sets = stored.filter(({ waterbody, year }) => waterbody === "LOA_NS1" && year === 2002);
    expect(published.length).toBeGreaterThan(10);
    for (const { species, value } of published) {
      const fish = sum(
        sets.flatMap((set) => set.rows),
        (row) => (row.species === species ? row.count : 0),
      );
      expect(fish / sets.length, species).toBeCloseTo(value, 8);
    }
    // The summary gives two figures for some fishes of the lower bay in 2009.
    expect([summary.rows.read, summary.rows.rejected]).toEqual([1616, 2 * summary.errorCount]);
  });

  test("USGS daily values need no profile, and are stored in metric units", async () => {
    const river = await read("environment", "usgs-nwis-rdb/RDB1Example.txt");
    expect(river.rows.accepted).toBe(31);
    expect(river.records()[0]).toMatchObject({
      waterbody: "02177000",
      date: "2012-09-01",
      variable: "discharge_m3s",
      value: expect.closeTo(191 * 0.3048 ** 3, 9),
    });

    const lake = await read("environment", "usgs-nwis-rdb/raw_salt_lake_historical_data.txt");
    expect(lake.rows).toEqual({ read: 63_291, accepted: 13_134, rejected: 0, filtered: 50_157 });
  });

  test("Escanaba's temperatures need only the lake's name", async () => {
    const file = "wi-escanaba-daily-temperature/EscanabaTemps_1956_2020.csv";
    const { stored, errorCount } = await read("environment", file, undefined, {
      options: { waterbody: "Escanaba" },
    });
    const mornings = stored.filter(({ fields }) => fields.variable === "water_temp_am_c");
    const written = readCsv(raw(file)).map((row) => row["WaterTempC.AM"]);
    expect(errorCount).toBe(0);
    expect(mornings.map(({ fields }) => fields.value)).toEqual(
      written.filter((value) => typeof value === "number"),
    );
  });

  test("Utah's raw creel files hold the same counts and catches as the tidy ones", async () => {
    const counts = await read(
      "creel-counts",
      "ut-east-canyon-creel/test-ec-count.xlsx",
      "utah-creel",
    );
    const count = ({ date, period, period_hours, anglers }) =>
      [date, period, period_hours, anglers].join();
    expect(counts.records().map(count).sort()).toEqual(
      readCsv(agencyData("utah-creel/creel-counts.csv")).map(count).sort(),
    );

    const { stored } = await read(
      "creel-interviews",
      "ut-east-canyon-creel/test-ec-contact.csv",
      "utah-creel",
    );
    const tidy = await readFile("creel-interviews", agencyData("utah-creel/creel-interviews.csv"));
    const party = ({ fields, rows }) =>
      [
        fields.date,
        fields.anglers,
        fields.hours,
        fields.complete,
        sum(rows, (row) => row.caught),
        sum(rows, (row) => row.harvested),
      ].join();
    expect(stored.map(party).sort()).toEqual(tidy.stored.map(party).sort());
  });

  test.each([
    ["waterbodies", "oklahoma/waterbodies.csv", 138],
    ["trap-net", "oklahoma/trap-net.csv", 1586],
    ["electrofishing", "oklahoma/electrofishing.csv", 3025],
    ["ages", "oklahoma/ages.csv", 237],
    ["waterbodies", "wisconsin-walleye/waterbodies.csv", 403],
    ["indices", "wisconsin-walleye/indices-through-2008.csv", 8997],
    ["indices", "wisconsin-walleye/indices-2009.csv", 362],
  ])("%s: %s is read whole", async (kind, name, count) => {
    const { samples, rows } = await readFile(kind, agencyData(name));
    expect([samples.length, rows.rejected, rows.filtered]).toEqual([count, 0, 0]);
  });

  test.each([
    "stock-series/ram-marine.csv",
    "stock-series/freshwater.csv",
    "stock-series/channel-plaice.csv",
    "wisconsin-walleye/table.csv",
  ])("the stock table %s is read to the digit", async (name) => {
    const rows = (await readStockTable(agencyData(name))).flatMap(({ data }) => data.rows);
    const written = readCsv(agencyData(name));
    expect(rows.map((row) => [row.yearClass, row.spawners, row.recruits].join()).sort()).toEqual(
      written.map((row) => [row.year_class, row.spawners, row.recruits].join()).sort(),
    );
  });
});

describe.runIf(hasAgencyData())("ordinary files, with no profile", () => {
  const plain = (kind, name, options = {}) =>
    readFile(kind, raw(name), { options, today: "2026-12-31" });

  test("Wisconsin's survey totals give its own catch per mile", async () => {
    const file = "wi-bass-survey-totals/BASS_SEII_CPE.csv";
    const { rows, stored } = await plain("electrofishing", file, { skipInvalid: true });
    const given = readCsv(raw(file));
    const isGiven = (value) => typeof value === "number";
    const withNoEffort = given.filter(
      (row) => !isGiven(row.distanceShockedMiles) && !isGiven(row.numberHoursSampled),
    );
    expect([rows.read, rows.rejected]).toEqual([given.length, withNoEffort.length]);

    const surveys = new Map(stored.map((one) => [`${one.waterbody} ${one.fields.sample}`, one]));
    for (const row of given.filter(({ CPEmile }) => isGiven(CPEmile))) {
      const { fields, rows } = surveys.get(`${row.WBIC} ${row.surveySeqNo}`);
      const { count } = rows.find(({ species }) => species === row.species.toLowerCase());
      const miles = fields.distanceKm / 1.609344;
      // The agency rounds its miles to 0.01, and its rates first to 0.01 and then to 0.1.
      const rounding = 0.055 + (row.CPEmile * 0.005) / miles;
      expect(Math.abs(count / miles - row.CPEmile)).toBeLessThanOrEqual(rounding + 1e-9);
    }
  });

  test("a logger's half hours give each day's mean and range", async () => {
    const file = "epa-temperature-logger/Charlies_Water_20170726_20170926.csv";
    const { stored } = await plain("environment", file, { waterbody: "Charlies" });
    const lines = readFileSync(raw(file), "utf8").trim().split("\n").slice(2);
    const days = [...groupBy(lines, (line) => line.slice(0, 10).replaceAll("/", "-"))];
    expect(stored.map(({ fields }) => fields)).toEqual(
      days.map(([date, ofDay]) => {
        const values = ofDay.map((line) => Number(line.split(",")[1]));
        const value = expect.closeTo(sum(values, Number) / values.length, 8);
        const range = { valueMin: Math.min(...values), valueMax: Math.max(...values) };
        return { date, variable: "water_temp_c", value, ...range };
      }),
    );
  });

  test("NOAA's months keep their mean temperatures", async () => {
    const file = "noaa-monthly-weather/USW00014837.csv";
    const { errors, stored } = await plain("environment", file, { waterbody: "Mendota" });
    const means = stored.filter(({ fields }) => fields.variable === "tavg");
    const given = readCsv(raw(file)).filter(({ TAVG }) => typeof TAVG === "number");
    expect(errors).toEqual([]);
    expect(means.map(({ fields }) => [fields.date, fields.value])).toEqual(
      given.map(({ DATE, TAVG }) => [DATE, TAVG + 0]),
    );
  });

  test("the American Fisheries Society's example has five runs that add up to its effort", async () => {
    const { errors, stored } = await plain(
      "electrofishing",
      "afs-standard-format/AFS_test_data.xlsx",
    );
    expect([errors, stored.length, sum(stored, ({ fields }) => 60 * fields.minutes)]).toEqual([
      [],
      5,
      1500,
    ]);
    expect(stored[0].fields.date).toBe("2020-04-21");
  });
});
