import { canonicalSpecies } from "@yearclass/domain";
import { BUILT_IN_PROFILES } from "@yearclass/records";
import { agencyData, hasAgencyData, readCsv } from "@yearclass/testing";
import { beforeAll, describe, expect, it } from "vitest";
import { deriveIndices } from "../derive-indices.ts";
import { importFiles } from "../records.fixture.ts";

describe.runIf(hasAgencyData())("Oklahoma's raw statewide file, read once", () => {
  const indices = new Map();
  beforeAll(async () => {
    const file = agencyData("agency-files/ok-odwc-statewide/samples_2013_2023.csv");
    const request = { profile: BUILT_IN_PROFILES.oklahoma, options: { skipInvalid: true } };
    for (const [waterbody, records] of await importFiles({ "trap-net": file }, request))
      indices.set(waterbody, deriveIndices({ records }).indices);
  });

  function expectRate({ waterbody, year, species }, name, { n, mean, se }) {
    const label = `${waterbody} ${year} ${species}`;
    const ours = indices
      .get(waterbody)
      .find((one) => one.year === year && one.species === species && name.test(one.index));
    expect(ours?.n, label).toBe(n);
    expect(ours.value, label).toBeCloseTo(mean, 5);
    if (typeof se === "number") expect(ours.se, label).toBeCloseTo(se, 5);
  }

  it("gives R's 418 trap-net and electrofishing rates, with the other gears beside them", () => {
    const expected = readCsv(agencyData("oklahoma/expected-cpue.csv"));
    expect(expected).toHaveLength(418);
    for (const row of expected)
      expectRate(row, row.gear === "trap-net" ? /trap_net_fall/ : /electrofishing_spring/, row);
  });

  it("gives R's gill-net rates", () => {
    const expected = readCsv(agencyData("../reference/survey-metrics/gill-net-cpue.csv"));
    expect(expected.length).toBeGreaterThan(100);
    for (const row of expected) {
      const species = BUILT_IN_PROFILES.oklahoma.speciesCodes[row.species_code];
      expectRate({ ...row, species: canonicalSpecies(species) }, /gill_net/, {
        n: row.nets,
        mean: row.mean_per_24h,
        se: row.se_per_24h,
      });
    }
  });
});
