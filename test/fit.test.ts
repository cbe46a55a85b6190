import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { yearclass } from "./support/command.ts";
import { readCsv, reference } from "./support/data.ts";
import { scratchFolder } from "./support/scratch.ts";

const scratch = scratchFolder();
afterAll(() => scratch.remove());

const escanaba = reference("escanaba-walleye.csv");
const fitJson = async (...args) => JSON.parse((await yearclass(["fit", ...args, "--json"])).stdout);

describe("yearclass fit", () => {
  it("prints the pairs and models of Maceina and Pereira (2007), Box 4.8, as JSON", async () => {
    const { pairs, models } = await fitJson(escanaba, "--covariates", "may_temp_cv");

    expect([pairs, models.length]).toEqual([34, 14]);
    expect(models.find((m) => m.curve === "ricker" && m.covariates.length === 1)).toMatchObject({
      covariates: ["may_temp_cv"],
      equation: "R = αS·exp(−βS) · exp(c1·may_temp_cv)",
      parameters: {
        lnAlpha: expect.closeTo(4.7915, 4),
        beta: expect.closeTo(0.00073, 5),
        may_temp_cv: expect.closeTo(-7.8388, 4),
      },
      sse: expect.closeTo(21.999, 4),
    });
  });

  it("takes pairs with no year, under any headers", async () => {
    const pairs = readCsv(escanaba).map(({ spawners, recruits }) => `${spawners},${recruits}`);
    const file = scratch.write("pairs.csv", ["Parents seen,Age 0", ...pairs].join("\n"));
    const columns = ["--columns", "spawners=Parents seen,recruits=Age 0"];
    const { models, points, periodic } = await fitJson(file, ...columns, "--curves", "ricker");

    // Maceina and Pereira (2007), Box 4.8.
    expect(models.find(({ curve }) => curve === "ricker").parameters.lnAlpha).toBeCloseTo(
      3.3916,
      4,
    );
    expect([points[0].yearClass, periodic.estimable]).toEqual([null, false]);
  });

  it("reports in words, and draws every pair", async () => {
    const plot = join(scratch.path, "escanaba.svg");
    const { code, stdout } = await yearclass(["fit", escanaba, "--full", "--plot", plot]);

    expect(code).toBe(0);
    expect(stdout).toContain("Beverton-Holt is not identified");
    expect(stdout).toMatch(/lnAlpha +3\.3916 +0\.4118/);
    expect(stdout).not.toMatch(/NaN|Infinity|undefined|null/);
    expect(readFileSync(plot, "utf8").match(/<circle/g)).toHaveLength(34);
  });

  it("predicts from a covariate in its own unit, though it was fitted as a logarithm", async () => {
    const predict = async (value) => {
      const flags = ["--curves", "ricker", "--covariates", "log(may_temp_cv)", "--predict", value];
      return (await fitJson(escanaba, ...flags)).prediction;
    };
    // R's lm, for the model that has nearly all the weight.
    const inR = 1000 * Math.exp(0.254275 - 0.794054 - 1.84523 * Math.log(0.2));

    const usual = await predict("1000,may_temp_cv=0.2");
    expect(usual.median / inR).toBeCloseTo(1, 2);
    expect(usual.extrapolated).toBe(false);
    expect((await predict("1000,may_temp_cv=5")).extrapolated).toBe(true);
  });

  it("reads standard errors and life stages", async () => {
    const lines = readCsv(escanaba).map(
      (row) =>
        `${row.year_class},${row.spawners},${row.spawners / 10},${row.recruits * 40},${row.recruits}`,
    );
    const header = "year_class,spawners,spawners_se,larvae,recruits";
    const file = scratch.write("stages.csv", [header, ...lines].join("\n"));
    const { stdout } = await yearclass(["fit", file, "--stages", "larvae"]);

    expect(stdout).toContain("corrected by SIMEX, for a mean CV of 10%");
    expect(stdout).toContain("Recruits are best predicted from larvae");
  });

  it.each([
    ["1990,5,2\n1991,6,3", [], "needs 4 pairs and has 2"],
    ["1990,5,0\n1991,6,0", [], "Recruits are zero"],
    ["1990,5,2\n1991,-6,3", [], "Row 3, column spawners"],
    ["1990,5,2", ["--confidence", "95"], "--confidence"],
    ["1990,5,2", ["--plot", "data.csv"], "must end in .svg"],
  ])("fails with a reason for %j %j", async (rows, flags, reason) => {
    const file = scratch.write("bad.csv", `year_class,spawners,recruits\n${rows}\n`);
    const { code, stderr } = await yearclass(["fit", file, ...flags]);
    expect(code).toBe(1);
    expect(stderr).toContain(reason);
  });
});
