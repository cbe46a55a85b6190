import { groupBy, sum } from "@yearclass/stats";
import { agencyData, hasAgencyData, readCsv } from "@yearclass/testing";
import { beforeAll, describe, expect, it } from "vitest";
import { derive, importFiles, recordsOf } from "../records.fixture.ts";
import { CreelSurvey } from "./creel-survey.ts";
import { estimateCreel } from "./estimate-creel.ts";

describe.runIf(hasAgencyData())("Utah's roving creel of East Canyon Reservoir, 2016", () => {
  let records = {};
  beforeAll(async () => {
    const file = (kind) => [kind, agencyData(`utah-creel/${kind}.csv`)];
    const paths = Object.fromEntries(["creel-counts", "creel-interviews"].map(file));
    records = (await importFiles(paths)).get("east-canyon");
  });

  it("gives the agency's 43,813.0 angler-hours", () => {
    const [effort] = derive(records, { source: "creel", measure: "effort" });
    expect(effort.value).toBeCloseTo(43_813.0333, 3);
  });

  it.each([
    ["catch", 13_270, 845],
    ["harvest", 7389, 499],
  ])("gives a %s within two standard errors of the agency's", (measure, published, se) => {
    const [total] = derive(records, { source: "creel", measure, group: "all fish" });
    expect(Math.abs(total.value - published)).toBeLessThan(2 * se);
  });
});

describe.runIf(hasAgencyData())("Wisconsin's bus-route creel of Lake Superior, 2014", () => {
  const read = (name) => readCsv(agencyData(`agency-files/wi-superior-creel/${name}.csv`));
  const pad = (number) => String(number).padStart(2, "0");

  function partyHours() {
    const visits = read("supcnts").map((row, line) => ({
      date: `2014-${pad(row.MONTH)}-${pad(row.DAY)}`,
      count: String(line),
      site: String(row.SITE),
      anglers: row.COUNT,
      waitMinutes: 60 * (row.STOPHH - row.STARTHH) + row.STOPMM - row.STARTMM,
    }));
    // One wait starts at hour 113. The agency's figures leave it out.
    const possible = visits.filter(({ waitMinutes }) => waitMinutes > 0);
    const days = [...groupBy(possible, ({ date }) => date)];
    const counts = days.map(([date, rows]) => ({ date, periodHours: 16, rows }));
    const season = { from: "2014-05-21", to: "2014-09-30" };
    const survey = CreelSurvey.parse({ waterbody: "superior", design: "bus-route", season });
    return estimateCreel(recordsOf({ "creel-counts": counts }), [survey])[0];
  }

  it("gives the agency's party-hours in each stratum, over both states' waters", () => {
    const published = read("COMBINED_2014_ttlEffort").filter(
      (row) => row.ROUTE === "sup" && row.FISHERY === "All",
    );
    const hours = (month, dayType) =>
      sum(
        published
          .filter((row) => row.MONTH === month && row.DAYTYPE.toLowerCase() === dayType)
          .map((row) => row.PHOURS),
      );
    const { strata, effortHours } = partyHours();

    expect(strata).toHaveLength(10);
    for (const stratum of strata) {
      const month = ["May", "Jun", "Jul", "Aug", "Sep"][Number(stratum.month.slice(5)) - 5];
      expect(stratum.effortHours.value).toBeCloseTo(hours(month, stratum.dayType), 6);
    }
    expect(effortHours.value).toBeCloseTo(18_517.64 + 2617.31, 1);
  });
});
