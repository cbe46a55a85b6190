import { afterAll, describe, expect, it } from "vitest";
import { yearclass } from "./support/command.ts";
import { reference } from "./support/data.ts";
import { scratchFolder } from "./support/scratch.ts";

const ESCANABA = reference("escanaba-walleye.csv");

describe("yearclass hindcast", () => {
  const folder = scratchFolder();
  afterAll(() => folder.remove());

  const rows = ["north,007", "north,Pine", "south,007"].flatMap((place, lake) =>
    Array.from({ length: 8 }, (_, step) => {
      const spawners = step % 3 === 0 ? "" : 2 + step;
      return `${place},${2000 + step},${spawners},${(lake + 3 * step) % 7},${1 + (step % 4)}`;
    }),
  );
  const regions = folder.write(
    "regions.csv",
    ["region,stock,year_class,spawners,recruits,flow", ...rows].join("\n"),
  );

  it("prints each stock's last year classes as JSON, with zeros and unmeasured spawners", async () => {
    const { stdout } = await yearclass([
      "hindcast",
      regions,
      "--last",
      "2",
      "--covariates",
      "log(flow)",
      "--json",
    ]);
    const { forecasts, skill } = JSON.parse(stdout);

    expect(
      forecasts.map((one) => [one.region, one.stock, one.yearClass, one.observed].join(" ")),
    ).toEqual([
      "north 007 2006 4",
      "north 007 2007 0",
      "north Pine 2006 5",
      "north Pine 2007 1",
      "south 007 2006 6",
      "south 007 2007 2",
    ]);
    expect(Object.keys(forecasts[0].quantiles)).toHaveLength(21);
    expect(skill.map(({ region, covariates }) => [region, covariates[0].name])).toEqual([
      ["north", "log(flow)"],
      ["south", "log(flow)"],
    ]);
  });

  it("reports skill beside the baselines, and warns of rows that it left out", async () => {
    const { code, stdout, stderr } = await yearclass(["hindcast", ESCANABA, "--from", "1900"]);
    expect(code).toBe(0);
    expect(stdout).toMatch(/Score +Region's past +Stock's mean +Last five/);
    expect(stdout).toContain("In 31 hindcasts");
    expect(stderr).toContain("Left out 3 of the rows");
  });

  it.each([
    [[], "--last 10 or --from"],
    [["--last", "0"], "whole number"],
    [["--last", "3", "--from", "1980"], "cannot be used with"],
    [["--from", "2100"], "Choose an earlier one"],
    [["--last", "3", "--covariates", "depth"], "depth"],
  ])("refuses %j, and says why", async (flags, remedy) => {
    const { code, stdout, stderr } = await yearclass(["hindcast", ESCANABA, ...flags]);
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toContain(remedy);
  });
});
