import { describe, expect, it } from "vitest";
import { assessmentOf, seasons } from "./support/seasons.ts";
import { csv, usePlatform } from "./support/system.ts";

const SETTINGS = { weakBelow: 5, stockRecruit: { curves: ["ricker"] } };

describe("a stocking file", () => {
  const platform = usePlatform();
  async function state() {
    await platform.idle();
    const [run] = await platform.list("/v1/assessments/lake/runs");
    const [advice] = await platform.list("/v1/safe-harvests?assessment=lake");
    return { run, advice, alerts: await platform.list("/v1/alerts?state=open") };
  }

  it("flows through to the fit, the alerts and the advice, and back out when it is undone", async () => {
    const year = new Date().getFullYear() - 1;
    await platform.upload("indices", seasons({ from: year - 14, to: year }));
    await platform.upload(
      "indices",
      csv("waterbody,year,species,index,value", `A,${year},walleye,recruits,1`),
    );
    await platform.put("/v1/assessments/lake", assessmentOf("walleye", SETTINGS));
    const before = await state();
    expect(before.alerts.map(({ rule }) => rule)).toContain("weak_year_class");

    const load = (when) => `A,${when}-06-10,walleye,4000,fingerlings`;
    const header = "Lake,Date Stocked,Species,Number Stocked,Stage";
    const { id } = await platform.upload(
      "stocking",
      csv(header, ...[year - 8, year, year].map(load)),
    );
    const after = await state();
    expect(after.run.pairing.pairs).toBe(13);
    expect(after.run.currentYearClass).toBe(year);
    expect(after.alerts.map(({ rule }) => rule)).not.toContain("weak_year_class");
    expect(after.advice.latestEstimate).toEqual(before.advice.latestEstimate);
    expect(after.advice.adults.median).not.toBe(before.advice.adults.median);
    expect((await platform.list("/v1/assessments/lake/year-classes")).at(-1)).toMatchObject({
      recruits: null,
      stocked: { recruits: 1, fish: [{ stage: "fingerling", count: 8000 }] },
      unpaired: expect.stringContaining("stocked"),
    });
    expect(await platform.list("/v1/waterbodies/A/stockings")).toHaveLength(3);

    expect((await platform.get("/v1/assessments/lake/fit")).stocked).toMatchObject(
      [year - 8, year].map((yearClass) => ({ yearClass, leftOut: true })),
    );

    await platform.post(`/v1/imports/${id}/undo`);
    const { run, advice } = await state();
    expect([run.inputHash, run.resultHash]).toEqual([before.run.inputHash, before.run.resultHash]);
    expect(advice.adults).toEqual(before.advice.adults);
  });
});
