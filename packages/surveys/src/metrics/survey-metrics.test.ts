import { groupBy } from "@yearclass/stats";
import { agencyData, hasAgencyData, readCsv } from "@yearclass/testing";
import { beforeAll, describe, expect, it } from "vitest";
import { derive, fish, importFiles, nets, recordsOf } from "../records.fixture.ts";
import { percentileAmong } from "./percentile.ts";
import { surveyMetrics } from "./survey-metrics.ts";

const bass = (count, lengthMm, more) => fish("largemouth bass", count, { lengthMm, ...more });
const recordsWith = (...catches) => recordsOf({ "trap-net": nets("2021-10-01", ...catches) });

describe("a survey's standard numbers", () => {
  it("count a fish at an edge in the class above, and no small or unmeasured fish in PSD", () => {
    const [found] = surveyMetrics(
      recordsWith([bass(9, 199), bass(3, 200), bass(7)], [bass(1, 300)]),
    );
    // The two nets' errors are ∓0.1875.
    expect(found.psdQ).toEqual({ value: 25, se: expect.closeTo(37.5, 9), n: 4 });
  });

  it("share out counted fish as an index by length does", () => {
    const records = recordsWith([bass(2, 150), bass(1, 320), bass(9)], [bass(4, 350)], [bass(8)]);
    const [{ value, se }] = derive(records, { source: "trap-net", lengthsMm: { min: 300 } });
    expect(value).toBeCloseTo((4 + 4 + 8 / 2) / 3, 9);
    expect(surveyMetrics(records)[0].catchRateQuality).toMatchObject({
      value: expect.closeTo(value, 9),
      se: expect.closeTo(se, 9),
    });
  });

  it("give no PSD without stock fish, and no relative weight below the equation's range", () => {
    const [found] = surveyMetrics(recordsWith([bass(5, 140, { weightG: 30 })]));
    expect([found.psdQ, found.relativeWeight, found.catchRateStock.value]).toEqual([null, null, 0]);
  });

  it("give Miranda and Bettoli's (2007) mortality from the age after the commonest", () => {
    const catches = [200, 162, 110, 55, 41, 20, 14, 7, 5].map((count, at) =>
      bass(count, 200 + 30 * at, { age: 2 + at }),
    );
    expect(surveyMetrics(recordsWith(catches))[0].mortality.value).toBeCloseTo(0.54424051, 7);
  });

  it("are indices too, for species that share their classes", () => {
    const crappie = (species, lengthMm) => fish(`${species} crappie`, 1, { lengthMm });
    const records = recordsWith([crappie("white", 130), crappie("black", 200)]);
    const body = { source: "trap-net", metric: "psdQ", group: "crappie" };
    expect(derive(records, body)).toMatchObject([{ value: 50, unit: "% of stock fish" }]);
    expect(derive(records, { ...body, metric: "k" })).toMatchObject([
      { reason: expect.stringMatching(/Import ages/) },
    ]);
  });

  it("have the percentile whose type 7 quantile they are", () => {
    expect([1, 4, 9].map((value) => percentileAmong(value, [1, 2, 4, 4, 8, 9]))).toEqual([
      0, 50, 100,
    ]);
    expect(percentileAmong(2, [1, 2, 3])).toBeNull();
  });
});

describe.runIf(hasAgencyData())("Oklahoma's surveys against R and FSA", () => {
  const expected = (name) => readCsv(agencyData(`../reference/survey-metrics/${name}.csv`));
  let lakes = new Map();
  const cache = new Map();
  beforeAll(async () => {
    lakes = await importFiles(
      Object.fromEntries(
        ["trap-net", "electrofishing", "ages"].map((kind) => [
          kind,
          agencyData(`oklahoma/${kind}.csv`),
        ]),
      ),
    );
  });

  function ours({ waterbody, year, species, gear = "trap-net" }) {
    if (!cache.has(waterbody)) cache.set(waterbody, surveyMetrics(lakes.get(waterbody)));
    return cache
      .get(waterbody)
      .find((one) => one.year === year && one.species === species && one.gear === gear);
  }
  const expectClose = (actual, wanted, row, tolerance = 1e-6) =>
    expect(Math.abs(actual - wanted), JSON.stringify(row)).toBeLessThanOrEqual(
      tolerance * Math.max(1, Math.abs(wanted)),
    );
  const classOf = (row) =>
    row.size_class === "all"
      ? ours(row)
      : ours(row).sizeClasses.find(({ name }) => name === row.size_class);

  it("PSD and its error among samples", () => {
    const rows = expected("psd");
    expect(rows).toHaveLength(60);
    for (const row of rows) {
      const { value, se } = ours(row)[row.index === "PSD-Q" ? "psdQ" : "psdP"];
      expectClose(value, row.psd, row);
      expectClose(se, row.cluster_se, row);
    }
  });

  it("catch rate by size class, where every fish was measured", () => {
    const surveys = [
      ...groupBy(
        expected("cpue-by-size"),
        (row) => `${row.waterbody} ${row.year} ${row.gear}`,
      ).values(),
    ];
    const measured = surveys.filter((rows) =>
      rows.every((row) => row.size_class !== "unmeasured" || row.fish === 0),
    );
    expect(measured.length).toBeGreaterThan(20);
    for (const row of measured.flat().filter(({ size_class }) => size_class !== "unmeasured")) {
      const { value, se } =
        row.size_class === "stock and longer" ? ours(row).catchRateStock : classOf(row).catchRate;
      expectClose(value, row.mean, row);
      expectClose(se, row.se, row);
    }
  });

  it("relative weight by size class", () => {
    for (const row of expected("relative-weight").filter(
      (one) => one.size_class !== "stock and longer",
    )) {
      const { value, n } = classOf(row).relativeWeight;
      expectClose(value, row.mean_wr, row);
      expect(n).toBe(row.fish);
      if (row.size_class === "all") expect(ours(row).unusualWeights).toBe(row.outside_50_150);
    }
  });

  it("length-weight lines", () => {
    for (const row of expected("length-weight")) {
      const { log10A, b } = ours(row).lengthWeight;
      expectClose(log10A.value, row.log10_a, row);
      expectClose(b.value, row.b, row);
    }
  });

  it("growth weighted for the aged subsample, refusing the two samples with no finite fit", () => {
    const rows = expected("von-bertalanffy").filter(
      ({ weighting }) => weighting === "catch-weighted",
    );
    expect(rows.filter(({ status }) => status !== "ok")).toHaveLength(2);
    for (const row of rows) {
      const { lInfinityMm, k, t0, notEstimable } = ours(row);
      if (row.status !== "ok") expect(notEstimable.growth).toMatch(/do not rise and level off/);
      else
        for (const [metric, wanted] of [
          [lInfinityMm, row.linf_mm],
          [k, row.k],
          [t0, row.t0],
        ])
          expectClose(metric?.value, wanted, row, 1e-4);
    }
  });
});
