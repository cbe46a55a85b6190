import { sum } from "@yearclass/stats";
import { agencyData, hasAgencyData, readCsv } from "@yearclass/testing";
import { beforeAll, describe, expect, it } from "vitest";
import { deriveIndices } from "../derive-indices.ts";
import { derive, importFiles } from "../records.fixture.ts";
import { catchAtAge } from "./catch-at-age.ts";

const file = (name) => agencyData(`oklahoma/${name}.csv`);
const INDEX_OF_GEAR = {
  "trap-net": "trap_net_fall",
  electrofishing: "electrofishing_spring_per_hour",
};

describe.runIf(hasAgencyData())("Oklahoma's surveys, 2013 to 2023", () => {
  let lakes = new Map();
  beforeAll(async () => {
    const kinds = ["trap-net", "electrofishing", "ages"];
    lakes = await importFiles(Object.fromEntries(kinds.map((kind) => [kind, file(kind)])));
  });

  it("give the 418 catch rates and standard errors that R gives", () => {
    const expected = readCsv(file("expected-cpue"));
    const derived = new Map([...lakes].map(([id, records]) => [id, deriveIndices({ records })]));
    expect(expected).toHaveLength(418);

    for (const { waterbody, year, gear, species, n, mean, se } of expected) {
      const ours = derived
        .get(waterbody)
        .indices.find(
          (one) =>
            one.year === year && one.species === species && one.index === INDEX_OF_GEAR[gear],
        );
      const label = `${waterbody} ${year} ${species}`;
      expect(ours?.n, label).toBe(n);
      expect(ours.value, label).toBeCloseTo(mean, 6);
      if (typeof se === "number") expect(ours.se, label).toBeCloseTo(se, 6);
      else expect(ours.se, label).toBeNull();
    }
  });

  it("give catch rates at age that, with the unassigned fish, add up to R's total", () => {
    const totals = readCsv(file("expected-cpue")).filter(({ gear }) => gear === "trap-net");
    let aged = 0;
    for (const { waterbody, year, species, mean } of totals) {
      const [survey] = catchAtAge(lakes.get(waterbody), { year, species, gear: "trap-net" });
      if (!survey) continue;
      aged++;
      const parts = [...survey.ages, survey.unassigned];
      expect(sum(parts.map(({ catchRate }) => catchRate))).toBeCloseTo(mean, 6);
      expect(sum(parts.map(({ count }) => count))).toBeCloseTo(survey.total.count, 6);
    }
    expect(aged).toBeGreaterThan(50);
  });

  it("give an index of age 2 and older that is the sum of those ages, and of fish too large for the key", () => {
    const species = "white crappie";
    let compared = 0;
    for (const records of lakes.values()) {
      const adults = derive(records, { source: "trap-net", species, ages: { min: 2 } });
      for (const { year, ages, unassigned } of catchAtAge(records, { species, gear: "trap-net" })) {
        const index = adults.find((one) => one.year === year);
        if (index.code) continue;
        compared++;
        const older = ages.filter(({ age }) => age >= 2);
        const beyond = index.value - sum(older.map(({ catchRate }) => catchRate));
        expect(beyond).toBeGreaterThan(-1e-9);
        expect(beyond).toBeLessThan(unassigned.catchRate + 1e-9);
      }
    }
    expect(compared).toBeGreaterThan(30);
  });
});
