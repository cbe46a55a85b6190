import { describe, expect, it } from "vitest";
import { dateOfDay } from "../calendar.ts";
import { deriveIndices } from "../derive-indices.ts";
import { recordsOf } from "../records.fixture.ts";
import { counts, trip } from "./creel.fixture.ts";
import { CreelSurvey } from "./creel-survey.ts";
import { CreelEstimate, estimateCreel } from "./estimate-creel.ts";
import { federalHolidays } from "./federal-holidays.ts";

// June 2020 has 22 weekdays and 8 weekend days, and no holiday.
const [MONDAY, TUESDAY, SATURDAY, SUNDAY] = ["01", "02", "06", "07"].map((day) => `2020-06-${day}`);
const WEEKDAYS = [counts(MONDAY, [2, 4]), counts(TUESDAY, [4, 6])];
const JUNE = [...WEEKDAYS, counts(SATURDAY, [10, 10]), counts(SUNDAY, [10, 10])];
const TRIPS = [trip(MONDAY, 2, 3, 6), trip(TUESDAY, 1, 4, 0), trip(SATURDAY, 2, 5, 2)];

function seasons(counted, interviews = [], ...settings) {
  const records = recordsOf({ "creel-counts": counted, "creel-interviews": interviews });
  const surveys = settings.map((one) => CreelSurvey.parse({ waterbody: "lake", ...one }));
  return CreelEstimate.array().parse(estimateCreel(records, surveys));
}
const creel = (...given) => seasons(...given)[0];
const oneDay = (more = {}) => ({ season: { from: MONDAY, to: MONDAY }, ...more });
const near = (value) => expect.closeTo(value, 9);

describe("a roving creel", () => {
  it("expands mean counts by period length and calendar days, with a two-stage variance", () => {
    const variance = (22 ** 2 / 2) * ((20 / 22) * 200 + (2 / 22) * 100);
    expect(creel(JUNE)).toMatchObject({
      from: "2020-06-01",
      to: "2020-06-30",
      effortHours: { value: 22 * 40 + 8 * 100, se: near(Math.sqrt(variance)) },
    });
  });

  it("multiplies effort by each stratum's ratio of means, per angler-hour", () => {
    expect(creel(JUNE, TRIPS).species).toMatchObject([
      {
        catch: { value: near(880 * 0.6 + 800 * 0.2) },
        harvest: { value: near(880 * 0.3 + 800 * 0.1) },
        catchRate: { value: near(688 / 1680) },
      },
    ]);
  });

  it("gives catch Goodman's variance of a product", () => {
    const [{ effortHours, species }] = creel(JUNE, TRIPS).strata;
    // The two trips miss a rate of 0.6 by ±2.4 fish, and average 5 angler-hours.
    const [ofEffort, ofRate] = [effortHours.se ** 2, (2.4 / 5) ** 2];
    const goodman = 880 ** 2 * ofRate + 0.6 ** 2 * ofEffort - ofRate * ofEffort;
    expect(species[0].catch.se).toBeCloseTo(Math.sqrt(goodman), 9);
  });

  it("takes the mean of ratios for trips in progress, without those under half an hour", () => {
    const going = (hours, caught) => trip(MONDAY, 1, hours, caught, { complete: false });
    const { species, interviews } = creel(JUNE, [going(0.5, 1), going(4, 2), going(0.4, 9)]);
    expect(interviews).toBe(2);
    expect(species[0].catchRate.value).toBeCloseTo((2 + 0.5) / 2, 12);
  });

  it("adds the periods of a day", () => {
    const day = [counts(MONDAY, [1], { period: "am" }), counts(MONDAY, [5], { period: "pm" })];
    expect(creel(day, [], oneDay()).effortHours.value).toBe(60);
    expect(creel([day[0], counts(TUESDAY, [1])]).effortHours.code).toBe("mixed_periods");
  });

  it("gives the share of anglers with each number of fish", () => {
    expect(creel(JUNE, TRIPS).species[0].catchPerTrip).toEqual([
      { fish: 0, share: 0.2 },
      { fish: 1, share: 0.4 },
      { fish: 3, share: 0.4 },
    ]);
  });

  it("gives the five built-in indices", () => {
    const records = recordsOf({ "creel-counts": JUNE, "creel-interviews": TRIPS });
    expect(deriveIndices({ records }).indices).toMatchObject([
      { index: "creel_catch", species: "walleye", value: near(688) },
      { index: "creel_catch_rate", value: near(688 / 1680), unit: "fish per angler-hour" },
      { index: "creel_effort_hours", species: null, value: 1680 },
      { index: "creel_harvest", value: near(344) },
      { index: "creel_harvest_rate", value: near(344 / 1680) },
    ]);
  });
});

describe("what is missing is never read as zero", () => {
  it("gives effort from counts alone, and rates from interviews alone", () => {
    expect(creel(JUNE).effortHours.value).toBe(1680);
    expect(creel([], TRIPS)).toMatchObject({
      effortHours: { code: "no_counts" },
      species: [{ catch: { code: "no_counts" }, catchRate: { value: near(8 / 20) } }],
    });
  });

  it("flags a stratum with no interviews, which borrows the month's rate", () => {
    const { strata, species, notes } = creel(JUNE, TRIPS.slice(0, 2));
    expect(strata.map(({ flags }) => flags)).toEqual([[], ["no_interviews"]]);
    expect(species[0].catch.value).toBeCloseTo(1680 * 0.6, 9);
    expect(notes).toEqual([expect.stringMatching(/no interviews.*1 of 2/)]);
  });

  it("flags a stratum with no counts, which borrows effort", () => {
    const { strata, effortHours } = creel(WEEKDAYS, TRIPS);
    expect(strata.map(({ flags }) => flags)).toEqual([[], ["no_counts"]]);
    expect(effortHours.value).toBe(30 * 40);
  });

  it("covers a month whose interviews came before its counts", () => {
    const { strata, from } = creel(JUNE, [...TRIPS, trip("2020-05-12", 1, 2, 1)]);
    expect(from).toBe("2020-05-01");
    expect(strata[0]).toMatchObject({ effortHours: { value: 20 * 40 }, flags: ["no_counts"] });
  });
});

describe("a creel's calendar", () => {
  const daysOf = ({ strata }) => strata.map(({ days }) => days);

  it("knows the federal holidays of 2021, as they were observed", () => {
    expect(federalHolidays(2021).map((day) => dateOfDay(day).slice(5))).toEqual(
      "01-01 01-18 02-15 05-31 06-18 07-05 09-06 10-11 11-11 11-25 12-24".split(" "),
    );
  });

  it("counts holidays as weekend days", () => {
    const july = [counts("2020-07-01", [1])];
    expect(daysOf(creel(july))).toEqual([22, 9]);
    expect(daysOf(creel(july, [], { federalHolidays: false }))).toEqual([23, 8]);
    expect(daysOf(creel(july, [], { holidays: ["2020-07-24"] }))).toEqual([21, 10]);
  });

  it("expands nothing to closed days, and says what it left out", () => {
    const closedDays = [SUNDAY, { from: "2020-06-22", to: "2020-06-26" }];
    const estimate = creel(JUNE, [], { closedDays });
    expect(estimate.effortHours.value).toBe(17 * 40 + 7 * 100);
    expect(estimate.notes[0]).toMatch(/left out: 1/);
  });

  it("keeps a season from May to March whole, under the year in which it starts", () => {
    const season = { from: "2020-05-02", to: "2021-03-01" };
    const counted = [counts(MONDAY, [3]), counts("2021-02-02", [3])];
    expect(seasons(counted, [], { season })).toMatchObject([
      { year: 2020, ...season, openDays: 304, effortHours: { value: 304 * 30 } },
    ]);
    expect(seasons(counted).map(({ year }) => year)).toEqual([2020, 2021]);
  });

  it("refuses a season that ends before it starts, or lasts over a year", () => {
    for (const to of ["2020-05-01", "2021-06-01"]) {
      const survey = { waterbody: "lake", season: { from: "2020-05-02", to } };
      expect(CreelSurvey.safeParse(survey).error.issues[0].path[0]).toBe("season");
    }
  });
});

describe("other designs", () => {
  const at = (...rows) => [
    counts(MONDAY, [], { rows: rows.map((row, count) => ({ count: String(count), ...row })) }),
  ];
  const parties = [trip(MONDAY, 1, 2, 0), trip(MONDAY, 3, 6, 0)];

  it("access point: anglers who leave, by their mean trip and the site's chance", () => {
    const tally = at({ anglers: 12, site: "ramp", siteProbability: 0.25 });
    const design = oneDay({ design: "access-point" });
    expect(creel(tally, parties, design).effortHours.value).toBe((48 * 20) / 4);
    expect(creel(tally, [], design).effortHours.code).toBe("no_interviews");
  });

  it("bus route: visits to a site count by their waits, and sites add up", () => {
    const route = at(
      { site: "a", anglers: 8, waitMinutes: 90 },
      { site: "a", anglers: 0, waitMinutes: 30 },
      { site: "b", anglers: 1, waitMinutes: 10 },
    );
    expect(creel(route, [], oneDay({ design: "bus-route" })).effortHours.value).toBe(70);
  });

  it("turns parties into anglers by the party size of the hours fished", () => {
    const { effortHours } = creel(at({ anglers: 4 }), parties, oneDay({ counted: "parties" }));
    expect(effortHours.value).toBe((40 * 20) / 8);
  });
});

describe("sites, angler types and periods", () => {
  const JUNE_DAYS = [MONDAY, TUESDAY, SATURDAY, SUNDAY];
  const countOf = (date, ...rows) =>
    counts(date, [], { rows: rows.map((row) => ({ count: "1", ...row })) });
  const harvestOf = (estimate) => estimate.species[0].harvest.value;

  describe.each(["site", "anglerType"])("by %s", (part) => {
    const [bank, boat] = [{ [part]: "bank" }, { [part]: "boat" }];
    const counted = JUNE_DAYS.map((date) =>
      countOf(date, { ...bank, anglers: 10 }, { ...boat, anglers: 40 }),
    );
    const bankTrips = JUNE_DAYS.flatMap((date) =>
      [1, 2, 3].map((n) => trip(date, n, 5, 2 * n, bank)),
    );
    const boatTrips = JUNE_DAYS.map((date) => trip(date, 1, 5, 10, boat));
    const TRUE_HARVEST = 30 * (100 * 0.2 + 400 * 1);

    it("each has its own rate, however seldom it is interviewed", () => {
      const estimate = creel(counted, [...bankTrips, ...boatTrips]);
      expect(harvestOf(estimate)).toBeCloseTo(TRUE_HARVEST, 8);
      expect(estimate.strata.map((one) => one[part])).toEqual(["bank", "boat", "bank", "boat"]);
      expect(estimate.notes).toEqual([]);
    });

    it("one with no interviews on weekends borrows its own weekday rate", () => {
      const estimate = creel(counted, [...bankTrips, ...boatTrips.slice(0, 2)]);
      expect(harvestOf(estimate)).toBeCloseTo(TRUE_HARVEST, 8);
      expect(estimate.strata[3].flags).toEqual(["no_interviews"]);
    });

    it("those counted on different days are each expanded to the month", () => {
      const apart = JUNE_DAYS.map((date, day) =>
        countOf(date, day % 2 ? { ...bank, anglers: 10 } : { ...boat, anglers: 40 }),
      );
      expect(creel(apart).effortHours.value).toBe(30 * 500);
    });

    it("those that are busy on the same days have the error of their sum", () => {
      const days = JUNE_DAYS.map((date, day) => [date, 3 * day + 1]);
      const split = days.map(([date, n]) =>
        countOf(date, { ...bank, anglers: n }, { ...boat, anglers: 2 * n }),
      );
      // Each day type's two days differ by 90 angler-hours.
      const variance = ((22 ** 2 + 8 ** 2) * (90 ** 2 / 2)) / 2;
      expect(creel(split).effortHours.se).toBeCloseTo(Math.sqrt(variance), 8);
    });

    it("rates are pooled, with a note, where the interviews do not name them", () => {
      expect(creel(counted, TRIPS).notes).toEqual([expect.stringMatching(/the same rates/)]);
    });
  });

  it("sites that are drawn by chance keep their own rates, and are not expanded twice", () => {
    const siteOn = (day) => ({ site: day % 2 ? "north" : "south" });
    const drawn = JUNE_DAYS.map((date, day) =>
      countOf(date, { ...siteOn(day), anglers: day % 2 ? 10 : 40, siteProbability: 0.5 }),
    );
    const trips = JUNE_DAYS.map((date, day) => trip(date, 1, 5, day % 2 ? 2 : 10, siteOn(day)));
    expect(harvestOf(creel(drawn, trips))).toBeCloseTo(30 * (100 * 0.2 + 400 * 1), 8);
  });

  it("a month is expanded over its own periods, and says when it lacks one of another's", () => {
    const shift = (date, period) => counts(date, [10], { period, periodHours: 7 });
    const june = JUNE_DAYS.flatMap((date) => [shift(date, "am"), shift(date, "pm")]);
    const november = ["2020-11-02", "2020-11-07"];

    const unnamed = creel([...june, ...november.map((date) => counts(date, [2]))]);
    expect(unnamed.effortHours.value).toBe(30 * 140 + 30 * 20);
    const mornings = creel([...june, ...november.map((date) => shift(date, "am"))]);
    expect(mornings.effortHours.value).toBe(30 * 140 + 30 * 70);
    expect(mornings.notes).toContainEqual(expect.stringMatching(/^2020-11 has no counts of pm/));
  });
});
