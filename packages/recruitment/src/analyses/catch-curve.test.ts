import { agencyData, expectPrinted, hasAgencyData, readCsv } from "@yearclass/testing";
import { describe, expect, it } from "vitest";
import { estimatesAndErrors, guntersvilleCatches, run } from "./analysis.fixture.ts";
import { catchCurveAnalysis } from "./catch-curve.ts";

const catches = guntersvilleCatches();
const fromAgeOne = (counts) => ({ catches: counts.map((count, i) => ({ age: i + 1, count })) });

describe("Maceina and Pereira (2007), Boxes 4.4 and 4.6", () => {
  const { ages, regression, mortality, environment } = run("catch-curve", { catches });
  const column = (key) => ages.map((row) => row[key]);

  it("gives the weighted regression", () => {
    expectPrinted(
      column("weight"),
      "5.48748 4.97418 4.46088 3.94758 3.43428 2.92098 2.40768 1.89438 1.38108 0.86778",
    );
    expectPrinted(estimatesAndErrors(regression), "6.344692 0.56991090 -0.480520 0.09894628");
    expectPrinted(
      [regression.errorSs, regression.f, regression.rSquared],
      "16.11255 23.584 0.7467",
    );
    expect(mortality.annual).toBeCloseTo(1 - Math.exp(-0.48052), 6);
  });

  it("gives the residuals, and the same strongest and weakest year classes", () => {
    expectPrinted(
      column("residual"),
      "-0.2132 0.7100 -1.0553 0.4399 -0.5171 0.9310 0.5905 0.1772 -1.5395 0.0396",
    );
    expectPrinted(
      column("studentized"),
      "-0.470 1.306 -1.724 0.658 -0.720 1.209 0.709 0.192 -1.426 0.029",
    );
    expectPrinted(
      column("cooksDistance"),
      "0.087 0.316 0.304 0.031 0.035 0.119 0.051 0.004 0.254 0.000",
    );
    const rated = (as) => ages.filter(({ rating }) => rating === as).map((row) => row.yearClass);
    expect([...rated("strong"), ...rated("weak")]).toEqual([1990, 1986, 1989, 1983]);
  });

  it("adds retention as an environmental term", () => {
    const { residualCorrelation, regression, squaredPartialCorrelation } = environment;
    expectPrinted([residualCorrelation.r, residualCorrelation.p], "0.65716 0.0390");
    expectPrinted(
      estimatesAndErrors(regression),
      "3.950567 1.00022232 -0.526061 0.07666302 2.048881 0.77270892",
    );
    expectPrinted([regression.rSquared, squaredPartialCorrelation], "0.8736 0.50109573");
  });
});

describe("a catch curve", () => {
  it("agrees with R's lm when unweighted", () => {
    const { mortality } = run("catch-curve", { catches, weighting: "none" });
    expectPrinted([mortality.z, mortality.se], "0.513300 0.0923997");
  });

  it("takes an age that is not listed as having no fish", () => {
    const listed = catches.filter(({ count }) => count > 0);
    expect(run("catch-curve", { catches: listed }).ages).toEqual(
      run("catch-curve", { catches }).ages,
    );
  });

  it("can start at the commonest age", () => {
    expect(run("catch-curve", { catches, firstAge: "peak" }).ages[0].age).toBe(3);
  });

  it.each([
    ["rising_catch_curve", fromAgeOne([3, 10, 40, 90])],
    ["rising_catch_curve", fromAgeOne([5, 5, 5, 5])],
    ["too_few_ages", fromAgeOne([90, 0, 12, 0])],
    ["too_few_ages", fromAgeOne([])],
    ["repeated_age", { catches: [...catches, catches[0]] }],
  ])("is refused as %s", (code, input) => {
    expect(run("catch-curve", input).code).toBe(code);
  });
});

describe("pooled catch curves", () => {
  it("average the residuals of Box 4.4 over waterbodies, and list the samples left out", () => {
    const inLake = (waterbody, rows) => rows.map((row) => ({ ...row, waterbody }));
    const result = run("pooled-catch-curves", {
      catches: [
        ...inLake("a", catches),
        ...inLake("b", catches),
        ...inLake("c", catches.slice(0, 2)),
      ],
    });

    const strongest = result.yearClasses.find(({ yearClass }) => yearClass === 1986);
    expect(strongest).toMatchObject({ samples: 2, se: 0 });
    expectPrinted([strongest.meanResidual, result.environment.correlation.r], "0.9310 0.65716");
    expect(result.samples[2].leftOutBecause).toContain("3 fully recruited ages");
  });
});

describe("the recruitment variability index of Maceina and Pereira (2007), equation 4.1", () => {
  it("is the mean cumulative frequency, less the ratio of missing to present year classes", () => {
    const { index } = run("recruitment-variability", fromAgeOne([50, 30, 0, 20, 0]));
    expect(index).toBeCloseTo((0.5 + 0.8 + 0.8 + 1) / 4 - 1 / 3, 12);
  });

  it("needs three year classes, and more present than missing", () => {
    const codeOf = (counts) => run("recruitment-variability", fromAgeOne(counts)).code;
    expect(codeOf([9, 4])).toBe("too_few_ages");
    expect(codeOf([9, 0, 0, 4, 0, 1])).toBe("too_many_missing");
  });
});

describe("a catch curve on rates", () => {
  // Miranda and Bettoli (2007), Boxes 6.3 and 6.4, which add nothing to the catches.
  const COUNTS = [162, 110, 55, 41, 20, 14, 7, 5];
  const per = (effort) => fromAgeOne(COUNTS.map((count) => count / effort));

  it.each([7, 100, 5000])("has the published Z over %i nets", (nets) => {
    expectPrinted([run("catch-curve", per(nets)).mortality.z], "0.51122");
  });

  it("takes whole numbers as rates when told to, weighted if asked", () => {
    const { mortality } = run("catch-curve", {
      ...per(1),
      measure: "rate",
      weighting: "predicted",
    });
    expectPrinted([mortality.z], "0.51139");
  });

  it("leaves out a rate of zero, and says so", () => {
    const { mortality, notes } = run("catch-curve", fromAgeOne([0.8, 0.4, 0, 0.1]));
    expect(mortality.z).toBeCloseTo(Math.LN2, 12);
    expect(notes.join()).toMatch(/ages are left out: 3/);
  });

  it.runIf(hasAgencyData())("agrees with FSA on six samples", () => {
    for (const row of readCsv(agencyData("../reference/survey-metrics/mortality.csv"))) {
      const input = { ...fromAgeOne(row.catches.split(" ").map(Number)), measure: "rate" };
      const plain = run("catch-curve", input).mortality;
      const weighted = run("catch-curve", { ...input, weighting: "predicted" }).mortality;
      expect([plain.z, plain.se, weighted.z, weighted.se]).toEqual(
        [row.z_regression, row.z_regression_se, row.z_weighted, row.z_weighted_se].map((value) =>
          expect.closeTo(value, 7),
        ),
      );
    }
  });
});

describe("what is not a year class to rate", () => {
  it("is an age with one fish or none", () => {
    const sample = fromAgeOne([90, 20, 4, 1, 0, 0, 1]);
    const { ages, conclusion } = run("catch-curve", sample);
    expect(ages.slice(3).map(({ rating }) => rating)).toEqual(Array(4).fill("unrated"));
    expect(conclusion).not.toContain("age 7");

    const dated = sample.catches.map((row) => ({ ...row, yearClass: 2020 - row.age }));
    const { yearClasses } = run("pooled-catch-curves", { catches: dated });
    expect(yearClasses.map(({ yearClass }) => yearClass)).toEqual([2017, 2018, 2019]);
  });

  const tableOf = (columns) => ({
    headers: Object.keys(columns),
    rowNumbers: columns.age.map((_, row) => row + 2),
    find: (name) => [name].flat().find((one) => one in columns),
    texts: (name) => columns[name].map(String),
    numbers: (name) => columns[[name].flat().find((one) => one in columns)].map(Number),
  });
  const curveOf = (age) =>
    run("catch-curve", catchCurveAnalysis.fromTable(tableOf({ age, cpue: [64, 32, 16, 16] }), {}));

  it.each(["4+", ">=4", "4 and older"])("is the plus group %s of a table", (plus) => {
    const { mortality, notes } = curveOf([1, 2, 3, plus]);
    expect(mortality.z).toBeCloseTo(Math.LN2, 12);
    expect(notes.join()).toContain("plus group, 4+");
  });

  it("is not every age of a table that writes 1+, 2+ and so on", () => {
    expect(curveOf(["1+", "2+", "3+", "4+"]).ages).toHaveLength(4);
  });
});
