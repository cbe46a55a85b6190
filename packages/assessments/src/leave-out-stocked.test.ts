import { AssessmentDefinition } from "@yearclass/contracts";
import { waterbodyKey } from "@yearclass/domain";
import { range } from "@yearclass/stats";
import { IndexDefinition } from "@yearclass/surveys";
import { describe, expect, it } from "vitest";
import { adviseAssessment } from "./advice/advise-assessment.ts";
import { harvestInputsOf } from "./advice/harvest-inputs.ts";
import { stockingLevels } from "./advice/stocking-levels.ts";
import { computeRun } from "./compute-run.ts";
import { deriveWaterbody } from "./derive/derive-waterbody.ts";
import { runInputsOf } from "./run-inputs.ts";

const species = "walleye";
const KEY = waterbodyKey("Pine");
const PINE = {
  ...{ name: null, region: null, areaHa: 100, shorelineKm: null, latitude: null, longitude: null },
  ...{ waterbody: "Pine", attributes: {}, described: true },
};
const YEARS = range(2012, 2021);
const RECORDS = {
  "trap-net": YEARS.map((year) => ({
    ...{ id: `net ${year}`, date: `${year}-09-20`, sample: "1", effortNights: 1 },
    rows: [{ species, count: 20 + (year % 3) }],
  })),
  indices: YEARS.map((year) => ({
    ...{ id: `adults ${year}`, year, species },
    ...{ index: "adults_per_ha", value: 8 + (year % 2) },
  })),
};
const load = (year, row) => ({ id: `load ${year}`, year, species, rows: [{ count: 900, ...row }] });

function assess(stocking, more = {}) {
  const { indices, histories } = deriveWaterbody(KEY, { records: { ...RECORDS, stocking } });
  const definition = AssessmentDefinition.parse({
    ...{ species, spawners: { index: "adults_per_ha" }, recruits: { index: "trap_net_fall" } },
    ...more,
  });
  const stockings = new Map([[KEY, histories[0].history.stocked ?? []]]);
  const inputs = runInputsOf(definition, [PINE], indices, stockings);
  const evidence = {
    ...{ species: [], adults: {}, ages: new Map(), creelHarvests: new Map() },
    ...{ areas: new Map([[KEY, 100]]), stockings },
  };
  const run = { id: 1, weakBelow: 5 };
  return {
    ...inputs,
    row: (year) => inputs.data.rows.find(({ yearClass }) => yearClass === year),
    harvest: harvestInputsOf({ ...definition, id: "pine" }, run, inputs, evidence),
  };
}

describe("a stocked year class", () => {
  const june = load(2018, { date: "2018-06-15", stage: "fingerling" });

  it("loses its recruits, with the reason, and keeps its spawners", () => {
    const { row, pairing } = assess([june]);
    expect(row(2018)).toMatchObject({ spawners: 8, recruits: null, stocked: { recruits: 22 } });
    expect(pairing.pairs).toBe(8);
    expect(pairing.leftOut).toMatchObject([
      { yearClass: 2018, reason: expect.stringContaining("900 fingerlings") },
    ]);
  });

  it("is only marked, if the assessment asks for it", () => {
    const { row, pairing } = assess([june], { includeStocked: true });
    expect(row(2018)).toMatchObject({ recruits: 22, stocked: { fish: [{ count: 900 }] } });
    expect(pairing.pairs).toBe(9);
  });

  it.each([
    ["after the survey", load(2018, { date: "2018-10-10", stage: "fingerling" }), 0, 9],
    ["on an unknown day", load(2018, { stage: "fingerling" }), 0, 8],
    ["as yearlings, and surveyed at age 0", load(2019, { stage: "yearling" }), 0, 9],
    ["as yearlings, and surveyed at age 1", load(2019, { stage: "yearling" }), 1, 8],
    ["as adults", load(2018, { stage: "adult" }), 0, 9],
  ])("stocked %s counts as the order of events allows", (_, one, yearOffset, observed) => {
    const recruits = { index: "trap_net_fall", yearOffset };
    expect(assess([one], { recruits }).pairing.observed).toBe(observed);
  });

  it("is not forecast as the coming one, if it was the latest surveyed", () => {
    const stockRecruit = { curves: ["constant"] };
    const { forecast } = computeRun(assess([load(2020, { stage: "fry" })], { stockRecruit }));
    expect(forecast.forecasts.map(({ yearClass }) => yearClass)).toEqual(range(2021, 2025));
  });

  it("is one of a group that holds its species", () => {
    const group = IndexDefinition.parse({ source: "trap-net", species, group: "percids" });
    const inputs = { records: { ...RECORDS, stocking: [june] }, definitions: [["all", group]] };
    const { histories } = deriveWaterbody(KEY, inputs);
    expect(histories.find((one) => one.species === "percids").history.stocked).toHaveLength(1);
  });
});

it("leaves an assessment with no stocking without a trace of it", () => {
  expect(JSON.stringify(assess([]))).not.toMatch(/stocked/i);
});

it("advises on the adults of a lake whose every year class was stocked", () => {
  const advice = adviseAssessment(
    assess(range(2000, 2021).map((year) => load(year, { stage: "fry" }))).harvest,
  );
  // The 100 ha have held 800 or 900 adults in every year.
  for (const { adults } of advice.safeHarvests) {
    expect(Math.abs(Math.log(adults.median / 850))).toBeLessThan(0.15);
  }
  expect(advice.watched[0].reasons.join(" ")).toMatch(/was stocked.* not known/);
});

it("weighs each stage against its own usual density, and never adds fry to fingerlings", () => {
  const lake = (areaHa, ...fish) => ({ areaHa, stocked: [{ yearClass: 2020, fish }] });
  const [fry, fingerlings] = ["fry", "fingerling"].map((stage) => (count) => ({ stage, count }));
  const levels = stockingLevels([
    lake(100, fry(100_000)),
    lake(200, fry(200_000), fingerlings(2000)),
    lake(100, fingerlings(1000)),
    lake(100, fingerlings(3000)),
    lake(null, fry(7), fingerlings(null)),
  ]);
  expect(levels.map(([{ value }]) => value)).toEqual([1, 2, 1, 3, 2]);
});
