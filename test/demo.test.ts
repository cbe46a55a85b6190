import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sum } from "@yearclass/stats";
import { beforeAll, describe, expect, it } from "vitest";
import { csv, readCsv, reference, repository, usePlatform, yearclass } from "./support/system.ts";

const nextSeason = (kind) =>
  readFileSync(join(repository, `examples/next-season/${kind}.csv`), "utf8");

describe("the demo", () => {
  const demo = usePlatform("embedded", { flags: ["--demo"] });
  beforeAll(() => demo.prints(/next-season/));
  const crappie = () => demo.list("/v1/forecasts?assessment=simulated-crappie&yearClass=2026");

  it("forecasts the published series, and both simulated fisheries from raw records alone", async () => {
    const { stdout } = await yearclass(["forecast", "--url", demo.url]);
    for (const id of [
      "escanaba-walleye",
      "alabama-crappie",
      "simulated-walleye",
      "simulated-crappie",
    ]) {
      expect(stdout).toContain(id);
    }
    expect(await demo.list("/v1/records?kind=indices&waterbody=SIM-001")).toEqual([]);
    expect((await demo.get("/v1/status")).demo).toBe(true);
  });

  it("narrows a year class's age-2 forecast when its age-0 survey arrives", async () => {
    const before = await crappie();
    await demo.upload("trap-net", nextSeason("trap-net"));
    await demo.upload("ages", nextSeason("ages"));
    await demo.idle();

    const surveyed = new Set(
      (await demo.list("/v1/indices?index=age0_per_net_night&year=2026"))
        .filter(({ value }) => value > 0)
        .map(({ waterbody }) => waterbody),
    );
    const spread = (forecasts) => {
      const own = forecasts.filter(({ waterbody }) => surveyed.has(waterbody));
      const widths = own.map(({ quantiles }) => quantiles["0.9"] - quantiles["0.1"]);
      return sum(widths) / sum(own.map(({ mean }) => mean));
    };
    expect(spread(await crappie())).toBeLessThan(0.9 * spread(before));
  });

  it("changes the index, the run and the forecast for a corrected age file alone", async () => {
    const state = async () => ({
      indices: await demo.list("/v1/indices?index=age2_per_net_night&year=2026"),
      medians: (await crappie()).map(({ median }) => median),
      run: (await demo.get("/v1/assessments/simulated-crappie")).run,
    });
    const before = await state();
    await demo.upload("ages", nextSeason("ages").replace(/,3$/gm, ",2"));
    await demo.idle();

    const after = await state();
    for (const part of Object.keys(before)) expect(after[part], part).not.toEqual(before[part]);
  });

  it("sums up Escanaba's published series", async () => {
    const years = readCsv(reference("escanaba-walleye.csv")).map((row) => row.year_class);
    expect(await demo.list("/v1/indices/series?index=age0_abundance")).toMatchObject([
      {
        waterbodies: 1,
        values: years.length,
        firstYear: years[0],
        lastYear: years.at(-1),
        unit: "fish",
      },
    ]);
  });

  it("leads from an index back to its samples and their import", async () => {
    const [{ waterbody, species, n }] = await demo.list(
      "/v1/indices?index=trap_net_fall&year=2026",
    );
    const query = new URLSearchParams({ waterbody, species, index: "trap_net_fall", year: "2026" });
    const sources = await demo.list(`/v1/indices/sources?${query}`);
    expect(sources).toHaveLength(n);
    expect((await demo.get(`/v1/imports/${sources[0].import}`)).kind).toBe("trap-net");
  });

  it("answers what if from the stored run", async () => {
    const ask = (spawners) =>
      demo.post("/v1/assessments/simulated-walleye/predictions", {
        waterbody: "sim-001",
        spawners,
      });
    expect(await ask(5)).toMatchObject({ waterbody: "SIM-001", extrapolation: [] });
    expect((await ask(5000)).extrapolation).toMatchObject([{ variable: "spawners" }]);
  });

  it("averages the curves within the range of Escanaba's recruits", async () => {
    const recruits = readCsv(reference("escanaba-walleye.csv")).map((row) => row.recruits);
    const { median, models } = await demo.post(
      "/v1/assessments/escanaba-walleye/curve-predictions",
      { spawners: 1000 },
    );
    expect(models).toBeGreaterThan(1);
    expect(median).toBeGreaterThan(Math.min(...recruits));
    expect(median).toBeLessThan(Math.max(...recruits));
  });

  it("derives shoreline development, which is 1 for a circle", async () => {
    await demo.upload(
      "waterbodies",
      csv("waterbody,area_ha,shoreline_km", `Round,${100 * Math.PI},${2 * Math.PI}`),
    );
    expect((await demo.get("/v1/waterbodies/round")).attributes.shoreline_development).toBeCloseTo(
      1,
      9,
    );
  });

  it("pages every list without loss, and gives it as CSV", async () => {
    const { paths } = await demo.get("/openapi.json");
    const lists = Object.entries(paths)
      .filter(([, { get }]) => get?.parameters?.some(({ name }) => name === "cursor"))
      .filter(([, { get }]) => !get.parameters.some((one) => one.required && one.in === "query"))
      .map(([path]) =>
        path
          .replace("assessments/{id}", "assessments/simulated-walleye")
          .replace("waterbodies/{id}", "waterbodies/SIM-001"),
      )
      .filter((path) => !path.includes("{"));
    expect(lists.length).toBeGreaterThan(15);

    for (const path of lists) {
      const whole = await demo.get(`${path}?limit=6`);
      const first = await demo.get(`${path}?limit=3`);
      const second = first.next
        ? await demo.get(`${path}?limit=3&cursor=${first.next}`)
        : { items: [] };
      expect([...first.items, ...second.items], path).toEqual(whole.items);
      expect(
        (await demo.send("GET", `${path}?format=csv&limit=2`)).headers.get("content-type"),
        path,
      ).toContain("text/csv");
      for (const query of ["limit=1001", "cursor=nonsense"]) {
        const { status, headers } = await demo.send("GET", `${path}?${query}`);
        expect([status, headers.get("content-type")], path).toEqual([
          400,
          "application/problem+json",
        ]);
      }
    }
  });

  it.each(["/v1/forecasts?waterbody=SIM-001", "/v1/assessments/simulated-walleye/fit"])(
    "answers %s with 304 when nothing has changed",
    async (path) => {
      const { headers } = await demo.send("GET", path);
      expect(
        (await demo.send("GET", path, undefined, { "if-none-match": headers.get("etag") })).status,
      ).toBe(304);
    },
  );

  it("gives survey power by API, and refuses an oversized table", async () => {
    const request = { recruits: [12, 40, 7, 22, 65, 18, 9, 30], years: [5, 20], sigma: [0.5] };
    const [short, long] = (await demo.post("/v1/analyses/power", request)).items;
    expect(long.power).toBeGreaterThan(short.power);
    expect(
      (await demo.send("POST", "/v1/analyses/power", { ...request, years: [1e7] })).status,
    ).toBe(422);
  });
});
