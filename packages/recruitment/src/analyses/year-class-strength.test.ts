import { expectPrinted } from "@yearclass/testing";
import { describe, expect, it } from "vitest";
import { run, weissCatches } from "./analysis.fixture.ts";

const balanced = weissCatches().filter(({ yearClass }) => yearClass >= 1990 && yearClass <= 1997);
const strength = (catches, options = {}) => run("year-class-strength", { catches, ...options });

describe("Maceina and Pereira (2007), Box 4.1", () => {
  const result = strength(balanced);

  it("gives the analysis of variance", () => {
    const [yearClass, age] = result.effects;
    expect([yearClass.df, age.df, result.errorDf]).toEqual([7, 2, 14]);
    expectPrinted([yearClass.ss, yearClass.f, age.ss, age.f], "19.01505 12.35 4.09518 9.31");
    expectPrinted([result.errorSs, result.rSquared], "3.07916486 0.882427");
  });

  it("gives the least-squares means and their Bonferroni letters", () => {
    expectPrinted(
      result.yearClasses.map(({ lsMean }) => lsMean),
      "1.54751636 -0.87941322 -0.33968395 0.62595581 0.62803144 -0.27010797 1.73115220 -0.33754732",
    );
    expectPrinted([result.yearClasses[0].se, result.comparisonAlpha], "0.27076 0.001786");
    expect(result.yearClasses.map(({ letters }) => letters).join(" ")).toBe("A C BC AB AB BC A BC");
  });

  it("gives the pairwise tests", () => {
    const against1990 = result.comparisons.slice(0, 7);
    expectPrinted(
      against1990.map(({ t }) => t),
      "6.337973 4.928459 2.406673 2.401252 4.74676 -0.47957 4.922879",
    );
    expectPrinted(
      against1990.slice(1).map(({ p }) => p),
      "0.0002 0.0305 0.0308 0.0003 0.6389 0.0002",
    );
  });
});

describe("year-class strength", () => {
  it("agrees with R's lm and drop1 on all of Table 4.1, which is unbalanced", () => {
    const { effects, yearClasses } = strength(weissCatches());
    expectPrinted(
      effects.flatMap(({ ss, f }) => [ss, f]),
      "19.03700 7.45122 5.46897 10.70298",
    );
    expectPrinted(
      [yearClasses[0], yearClasses[10]].flatMap(({ lsMean, se }) => [lsMean, se]),
      "0.421788 0.364173 0.360232 0.524404",
    );
  });

  it("states its treatment of a zero", () => {
    const with1991 = (value) => balanced.with(3, { ...balanced[3], catch: value });
    const filled = strength(with1991(0));

    expect(filled.yearClasses).toEqual(strength(with1991(0.61 / 2)).yearClasses);
    expect(filled.notes[0]).toContain("half the least catch");
    expect(strength(with1991(0), { zeros: "omit" }).errorDf).toBe(13);
    expect(strength(with1991(0), { zeros: "refuse" }).code).toBe("zero_catch");
  });

  it("rates no year class of one fish or none, and no plus group", () => {
    const others = [
      { yearClass: 1988, age: 2, catch: 0.1, count: 1 },
      { yearClass: 1989, age: 1, catch: 0 },
      { yearClass: 1990, age: 3, catch: 50, plusGroup: true },
    ];
    const { yearClasses, notes } = strength([...balanced, ...others]);
    expect(yearClasses).toEqual(strength(balanced).yearClasses);
    expect(notes.at(-1)).toContain("1988, 1989");
  });

  it("names what is wrong with a design", () => {
    const apart = balanced.map((row) =>
      row.yearClass > 1993 ? { ...row, age: row.age + 5 } : row,
    );
    expect(strength(apart).code).toBe("not_connected");
    expect(strength(balanced.filter(({ age }) => age === 1)).code).toBe("too_few_ages");
    expect(strength(balanced.slice(0, 3)).code).toBe("too_few_years");
  });
});
