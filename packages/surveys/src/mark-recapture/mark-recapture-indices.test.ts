import { describe, expect, it } from "vitest";
import { derivedAttributes } from "../derived-attributes.ts";
import { derive, recordsOf } from "../records.fixture.ts";

function estimate(strata, settings = {}, waterbodies = []) {
  const rows = strata.map(([marked, examined, recaptured, stratum, more]) => ({
    ...{ marked, examined, recaptured, stratum, ...more },
  }));
  const marks = [{ year: 2020, species: "walleye", rows }];
  const records = recordsOf({ "mark-recapture": marks, waterbodies });
  return derive(records, { source: "mark-recapture", ...settings })[0];
}

describe("Chapman's estimator", () => {
  it("refuses more recaptures than marks, or than fish examined", () => {
    expect(estimate([[10, 50, 11]]).code).toBe("impossible_recaptures");
    expect(estimate([[50, 10, 11]]).code).toBe("impossible_recaptures");
  });

  it("gives nothing from no recaptures", () => {
    expect(estimate([[50, 50, 0]], { maxCv: null }).code).toBe("no_recaptures");
  });

  it.each([
    ["Krebs (1989)", [948, 421, 167], 2383],
    ["Ricker (1975)", [109, 177, 57], 337],
    ["Pine et al.", [421, 332, 88], 1578],
    ["Seber", [500, 149, 7], 9393],
  ])("matches %s", (_, counts, published) => {
    expect(Math.round(estimate([counts]).value)).toBe(published);
  });

  it("matches Seber's standard error", () => {
    expect(Math.round(estimate([[500, 149, 7]]).se)).toBe(3022);
  });

  it("sums strata and their variances, as for Paxson Lake's whitefish", () => {
    const small = [1360, 1836, 21, "small"];
    const large = [166, 348, 20, "large"];
    const both = estimate([small, large]);
    expect(both.value).toBeCloseTo(116_416.9, 1);
    expect(both.se).toBeCloseTo(Math.hypot(estimate([small]).se, estimate([large]).se), 6);
    expect(estimate([small, large], { strata: ["large"] }).value).toBeCloseTo(2774.4, 1);
  });

  it("screens out a CV above 40%, with the reason, unless told not to", () => {
    // N = 101² / 4 − 1 = 2549.25, and SE = √(101² × 97² / 80) = 1095.3.
    expect(estimate([[100, 100, 3]])).toMatchObject({
      code: "cv_too_high",
      reason: expect.stringMatching(/CV of 43(\.0)?%, above the limit of 40%/),
    });
    expect(estimate([[100, 100, 3]], { maxCv: null }).value).toBe(2549.25);
  });

  it("gives adults per hectare where the area is known", () => {
    const perHa = estimate([[500, 149, 7]], { per: "ha" }, [{ areaHa: 1000 }]);
    expect(perHa).toMatchObject({ value: 9.39275, se: expect.closeTo(3.022, 3) });
    expect(perHa.sources).toContain("waterbodies/0");
    expect(estimate([[500, 149, 7]], { per: "ha" }).code).toBe("no_area");
  });
});

describe("a total beside its strata", () => {
  const [small, large] = [
    [200, 200, 20, "12-15 in"],
    [100, 100, 10, "all over 15 in"],
  ];
  const SUM = 201 ** 2 / 21 + 101 ** 2 / 11 - 2;

  it.each(["all", "total", "combined", "all sizes", "grand total"])("%s is not added", (name) => {
    const total = [300, 300, 30, name];
    expect(estimate([small, total, large])).toMatchObject({
      value: expect.closeTo(SUM, 8),
      n: 30,
      notes: [expect.stringContaining(name)],
    });
    expect(estimate([total]).value).toBeCloseTo(301 ** 2 / 31 - 1, 8);
    expect(estimate([small, total], { strata: [name] }).value).toBeCloseTo(301 ** 2 / 31 - 1, 8);
  });

  it("is told with no name, if it has all the others' fish", () => {
    expect(estimate([small, large, [300, 300, 30]]).value).toBeCloseTo(SUM, 8);
    expect(estimate([small, large, [500, 149, 7]]).value).toBeCloseTo(SUM + 9392.75, 8);
  });

  it("is told by sex too, and counts for a sex that has no strata", () => {
    const of = (sex, [m, c, r], stratum) => [m, c, r, stratum, { sex }];
    const sexes = [of("male", small), of("female", large), of("both", [300, 300, 30])];
    expect(estimate(sexes).value).toBeCloseTo(SUM, 8);
    const mixed = [of("male", small, "all"), of("female", large, "large")];
    expect(estimate(mixed).value).toBeCloseTo(SUM, 8);
  });
});

describe("several days of recaptures", () => {
  const onDays = (stratum, ...days) =>
    days.map((day, i) => [...day, stratum, { date: `2020-04-2${i}` }]);
  const DAYS = [
    [100, 80, 8],
    [172, 90, 15],
    [247, 70, 17],
  ];
  const SCHNABEL = (100 * 80 + 172 * 90 + 247 * 70) / 41;

  it("give Schnabel's estimate, with Schumacher and Eschmeyer's beside it", () => {
    const { value, se, n, notes } = estimate(onDays(undefined, ...DAYS));
    expect([value, se, n]).toEqual([SCHNABEL, expect.closeTo(SCHNABEL / Math.sqrt(41), 8), 40]);
    // ΣCM² ÷ ΣRM = 7,733,190 ÷ 7,579.
    expect(notes.at(-1)).toMatch(/^Schumacher and Eschmeyer's .* 1,020 fish \(95% limits/);
  });

  it("are added to other strata, and not to their own undated total", () => {
    const rows = [...onDays("large", ...DAYS), [247, 240, 40, "large"], [500, 149, 7, "small"]];
    expect(estimate(rows).value).toBeCloseTo(SCHNABEL + 9392.75, 8);
  });

  it("are Chapman's two samples where the first day only marks", () => {
    expect(estimate(onDays(undefined, [0, 500, 0], [500, 149, 7])).value).toBe(9392.75);
  });

  it("are questioned where the marks at large fall", () => {
    const { notes } = estimate(onDays(undefined, ...DAYS.toReversed()));
    expect(notes.at(-1)).toMatch(/marks at large/);
  });
});

describe("shoreline development", () => {
  it("is 1 for a circle, 2/√π for a square, and absent without a shoreline", () => {
    const development = (areaHa, shorelineKm) =>
      derivedAttributes({ areaHa, shorelineKm }).shoreline_development;
    expect(development(100 * Math.PI, 2 * Math.PI)).toBeCloseTo(1, 12);
    expect(development(100, 4)).toBeCloseTo(2 / Math.sqrt(Math.PI), 12);
    expect(development(100)).toBeUndefined();
  });
});
