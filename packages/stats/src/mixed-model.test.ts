import { describe, expect, it } from "vitest";
import { range } from "./arrays.ts";
import { fitMixedModel } from "./mixed-model.ts";
import { mean, variance } from "./summaries.ts";

const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

function grid(groups, periods, responseOf, predictorsOf = (_group, _period) => []) {
  return range(0, groups).flatMap((group) =>
    range(0, periods).map((period) => ({
      response: responseOf(group, period),
      predictors: predictorsOf(group, period),
      group: String(group),
      period,
    })),
  );
}

const irregular = (group, period) => Math.sin((7 * group + period) ** 2);

describe("fitMixedModel", () => {
  it.each([
    ["too_few_rows", []],
    ["too_few_rows", grid(1, 20, irregular)],
    ["too_few_rows", grid(20, 1, irregular)],
    ["too_many_periods", grid(2, 301, irregular)],
    ["exact_fit", grid(5, 5, () => 0.1)],
    ["collinear", grid(5, 5, irregular, () => [0.1])],
    ["collinear", grid(5, 5, irregular, (group) => [group, 3 * group + 1])],
  ])("refuses with %s", (code, rows) => {
    expect(fitMixedModel(rows)).toMatchObject({ estimable: false, code });
  });

  it("equals the analysis-of-variance estimates in a balanced design", () => {
    const value = (group, period) =>
      2 * Math.cos(group) + Math.sin(period) + irregular(group, period);
    const rows = grid(8, 6, value);
    const ofGroups =
      6 * variance(range(0, 8).map((g) => mean(range(0, 6).map((p) => value(g, p)))));
    const ofPeriods =
      8 * variance(range(0, 6).map((p) => mean(range(0, 8).map((g) => value(g, p)))));
    const total = 47 * variance(rows.map((row) => row.response));
    const residual = (total - 7 * ofGroups - 5 * ofPeriods) / 35;

    const fit = fitMixedModel(rows);
    expect([fit.sdGroup ** 2, fit.sdPeriod ** 2, fit.sdResidual ** 2]).toEqual(
      near([(ofGroups - residual) / 6, (ofPeriods - residual) / 8, residual], 4),
    );
  });

  it("matches lme4 1.1 on an unbalanced design with repeated cells", () => {
    const rows = range(0, 200).map((i) => {
      const [group, period] = [(i * 7) % 23, (i * i + Math.floor(i / 9)) % 11];
      const effects = Math.cos(3 * group) + 0.6 * Math.sin(5 * period);
      const response = 2 + 0.5 * Math.sin(i) + effects + Math.sin(i * i);
      return { response, predictors: [Math.sin(i)], group: String(group), period };
    });
    const fit = fitMixedModel(rows);

    expect(fit.coefficients).toEqual(near([1.9985561, 0.5034779], 5));
    expect(fit.standardErrors).toEqual(near([0.2180088, 0.0722627], 5));
    expect([fit.sdGroup, fit.sdPeriod, fit.sdResidual]).toEqual(
      near([0.7818307, 0.4500843, 0.7040215], 5),
    );
    expect(fit.remlCriterion).toBeCloseTo(507.22847, 5);
    expect(fit.periodEffects.slice(0, 3).map(({ effect }) => effect)).toEqual(
      near([-0.1674398, -0.4049704, -0.0281511], 5),
    );
    expect(["0", "1", "2"].map((group) => fit.groupEffects.get(group))).toEqual(
      near([0.9094618, -0.9074162, 1.0026727], 5),
    );
  });

  it("finds a variance of zero where periods have equal means", () => {
    const fit = fitMixedModel(grid(6, 6, (group, period) => 3 * group + ((group + period) % 6)));
    expect(fit.sdPeriod).toBeCloseTo(0, 4);
    expect(fit.sdGroup).toBeGreaterThan(5);
  });

  it("stays finite where the two effects leave no residual", () => {
    const fit = fitMixedModel(grid(6, 6, (group, period) => 3 * group + period));
    expect(fit.coefficients).toEqual(near([10], 4));
    expect(fit.sdResidual).toBeCloseTo(0, 2);
  });
});
