import { correlation, groupBy, median, range, seededRandom } from "@yearclass/stats";
import { catchAtAge } from "@yearclass/surveys";
import { agencyData, hasAgencyData } from "@yearclass/testing";
import { describe, expect, it } from "vitest";
import { importFiles } from "../../../surveys/src/records.fixture.ts";
import { RecruitmentHistory, recruitmentHistory } from "./history.ts";

const historyOf = (surveys, series = [], conditions = []) =>
  RecruitmentHistory.parse(recruitmentHistory({ surveys, series, conditions }));

const survey = (year, counts) => ({
  year,
  catchAtAge: counts.map((count, age) => ({ age, count, catchRate: count / 10 })),
});

describe("a waterbody's recruitment history", () => {
  it("recovers simulated year-class strengths and mortality, though the gear misses age 0", () => {
    const random = seededRandom(1);
    const lnStrength = new Map(range(2000, 2020).map((year) => [year, 0.5 * random.normal()]));
    const expectedCatch = (year, age) =>
      (age === 0 ? 0.02 : 1) * 2000 * Math.exp(lnStrength.get(year - age) - 0.7 * age);
    const { surveys, strengths } = historyOf(
      range(2008, 2020).map((year) =>
        survey(
          year,
          range(0, 7).map((age) => random.poisson(expectedCatch(year, age))),
        ),
      ),
    );

    const rates = surveys.map(({ catchCurve }) => catchCurve.mortality.z);
    expect(Math.abs(rates.reduce((sum, z) => sum + z) / rates.length - 0.7)).toBeLessThan(0.1);
    expect(surveys[0].firstAge).toBe(1);
    expect(strengths[0].method).toBe("log-linear");
    expect(
      correlation(
        strengths.map(({ strength }) => Math.log(strength)),
        strengths.map(({ yearClass }) => lnStrength.get(yearClass)),
      ),
    ).toBeGreaterThan(0.95);
  });

  it("finds the condition that set strength, and predicts the year classes still young", () => {
    const random = seededRandom(2);
    const [flow, noise] = ["flow", "noise"].map((index) => ({
      index,
      points: range(2000, 2020).map((year) => ({ year, value: random.normal() })),
    }));
    const expectedCatch = (year, age) =>
      5000 * Math.exp(0.6 * flow.points[year - age - 2000].value - 0.7 * age);
    const surveys = range(2005, 2020).map((year) =>
      survey(
        year,
        range(0, 5).map((age) => random.poisson(expectedCatch(year, age))),
      ),
    );
    const brief = { index: "brief", points: noise.points.slice(-7) };
    const { environment, earlyIndices } = historyOf(surveys, [], [flow, noise, brief]);

    expect(environment.map(({ index }) => index)).toEqual(["flow", "noise"]);
    expect(environment[0].regression.regression.coefficients[1].estimate).toBeCloseTo(0.6, 1);

    const [{ recruitAge, analysis }] = earlyIndices;
    expect([recruitAge, ...analysis.combined.map(({ yearClass }) => yearClass)]).toEqual([
      2, 2018, 2019,
    ]);
    expect(analysis.combined[0].sources[0].lnRecruits).toBeCloseTo(
      Math.log(expectedCatch(2020, 2) / 10),
      1,
    );
  });

  it("takes strengths from the catch curve of a lone survey, without its stragglers", () => {
    const { surveys, strengths } = historyOf([survey(2020, [3, 80, 90, 12, 9, 0, 0, 0, 0, 1])]);
    expect(surveys[0].catchCurve.ages.map(({ age }) => age)).toEqual([2, 3, 4]);
    expect(strengths.map(({ yearClass, method }) => `${yearClass} ${method}`)).toEqual([
      "2016 catch-curve",
      "2017 catch-curve",
      "2018 catch-curve",
    ]);
  });

  it("takes the ages of a plus group as unknown, and not as a year class or as empty", () => {
    const even = [0, 640, 320, 160, 80, 40];
    const pooled = survey(2022, [0, 641, 320, 160, 999]);
    pooled.catchAtAge[4].plusGroup = true;
    const { surveys, strengths } = historyOf([survey(2020, even), survey(2021, even), pooled]);

    expect(surveys[2].catchCurve.ages.map(({ age }) => age)).toEqual([1, 2, 3]);
    expect(strengths.map(({ strength }) => strength)).toEqual(Array(7).fill(expect.closeTo(1, 2)));
  });

  it("gives one old fish, and the empty ages before it, no strength", () => {
    const { strengths } = historyOf([survey(2021, [0, 40, 90, 20, 4, 1, 0, 0, 1])]);
    expect(strengths.map(({ yearClass }) => yearClass)).toEqual([2017, 2018, 2019]);
  });

  it("gives reasons, and no strengths, where the records are too thin", () => {
    const points = [{ year: 2020, value: 3 }];
    const history = historyOf([survey(2020, [40]), survey(2021, [])], [{ index: "age0", points }]);
    expect(history.surveys.map(({ catchCurve }) => catchCurve.code)).toEqual(
      Array(2).fill("too_few_ages"),
    );
    expect(history.trends[0].trend.code).toBe("too_few_years");
    expect(history.strengths).toEqual([]);
  });
});

it.runIf(hasAgencyData())("gives Oklahoma's aged trap-net surveys their catch curves", async () => {
  const lakes = await importFiles({
    "trap-net": agencyData("oklahoma/trap-net.csv"),
    ages: agencyData("oklahoma/ages.csv"),
  });
  const curves = [...lakes.values()]
    .flatMap((records) => [...groupBy(catchAtAge(records), ({ species }) => species).values()])
    .flatMap((aged) => historyOf(aged.map((one) => ({ ...one, catchAtAge: one.ages }))).surveys)
    .map(({ catchCurve }) => catchCurve);
  const fitted = curves.filter(({ estimable }) => estimable);

  expect(fitted.length).toBeGreaterThan(curves.length / 2);
  expect(new Set(curves.flatMap(({ code }) => code ?? []))).toEqual(
    new Set(["too_few_ages", "rising_catch_curve"]),
  );
  // Crappies are short-lived: about half or more of the adults die each year.
  expect(median(fitted.map(({ mortality }) => mortality.annual))).toBeGreaterThan(0.45);
});
