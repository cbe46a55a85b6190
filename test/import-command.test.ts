import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { repository } from "./support/index.ts";
import { csv, usePlatform, yearclass } from "./support/system.ts";

describe("yearclass import, as a biologist uses it", () => {
  const platform = usePlatform();
  const run = (...args) => yearclass(args, { env: { YEARCLASS_URL: platform.url } });
  const example = (extension) =>
    join(repository, `examples/profiles/simulated-surveys.${extension}`);

  it("leads from a refused dry run to a saved profile", async () => {
    const tried = await run("import", "trap-net", example("csv"), "--dry-run");
    expect(tried.stderr).toContain('"Effort" names no unit');

    const suggested = JSON.parse(tried.stderr.slice(tried.stderr.indexOf("\n{")));
    const edited = { ...suggested, ...JSON.parse(readFileSync(example("json"), "utf8")) };
    // As Windows PowerShell saves it.
    const file = platform.scratch.write(
      "ours.json",
      Buffer.from(`\ufeff${JSON.stringify(edited)}`, "utf16le"),
    );
    expect((await run("profiles", "save", "ours", file)).code).toBe(0);
    expect(JSON.parse((await run("profiles", "show", "ours")).stdout)).toEqual(edited);

    const { stdout } = await run("import", "trap-net", example("csv"), "--profile", "ours");
    expect(stdout).toContain("189 rows read: 117 accepted, 72 filtered out.");
  });

  it("prints a file's question, and remembers the answer for the next of its layout", async () => {
    const file = (year) =>
      platform.scratch.write(
        `${year}.csv`,
        csv("Lake,Date,Run,Effort,Spp", `Asked,${year}-10-14,1,900,WAE`),
      );
    const answer = "unit:electrofishing:effort";
    expect((await run("import", "electrofishing", file(2023))).stderr).toContain(
      `--answer "${answer}=`,
    );
    await run("import", "electrofishing", file(2023), "--answer", `${answer}=seconds`);
    await run("import", "electrofishing", file(2024));
    const stored = await platform.list("/v1/records?waterbody=Asked");
    expect(stored.map(({ fields }) => fields.minutes)).toEqual([15, 15]);
  });

  it("sets aside a faulty net with its effort, and takes it back corrected", async () => {
    const sets = platform.scratch.write(
      "sets.csv",
      csv("Lake,Date,Net,Nights", ...[1, 2, 3].map((net) => `Écho,2024-10-14,${net},1`)),
    );
    const fish = platform.scratch.write(
      "fish.csv",
      csv("Lake,Date,Net,Spp,Count", "Écho,10/14/2024,1,WAE,4", "Écho,10/14/2024,2,WAE,five"),
    );
    const toFix = join(platform.scratch.path, "to-fix.csv");
    const first = await run("import", "trap-net", fish, "--effort", sets, "--set-aside", toFix);
    expect(first.stdout).toContain("2 accepted, 1 set aside");

    const fixed = platform.scratch.write(
      "fixed.csv",
      readFileSync(toFix, "utf8").replace("five", "5"),
    );
    expect((await run("import", "trap-net", fixed, "--wait")).code).toBe(0);
    expect(await platform.list("/v1/indices?waterbody=%C3%89cho")).toMatchObject([
      { value: 3, n: 3 },
    ]);
  });

  it("says why nothing is stored when every sample is set aside", async () => {
    const file = platform.scratch.write(
      "one-net.csv",
      csv(
        "Lake,Date,Net,Nights,Spp,Count",
        "Lone,2024-10-14,1,1,WAE,4",
        "Lone,2024-10-14,1,1,YEP,five",
      ),
    );
    const { code, stderr } = await run("import", "trap-net", file, "--skip-invalid");
    expect(code).toBe(1);
    expect(stderr).toContain("no sample is left");
  });

  it("takes a filled-in template", async () => {
    const { stdout: header } = await yearclass(["template", "ages"]);
    const file = platform.scratch.write("ages.csv", `${header}Blank,2024-05-14,walleye,300,2,\n`);
    expect((await run("import", "ages", file)).stdout).toContain("1 accepted");
  });

  it.each([
    ["one endless row", "x"],
    ["endless blank rows", "\n"],
    ["endless columns", "1,"],
    ["endless rows", "1990,1,1\n"],
  ])("refuses a gigabyte of %s within a heap of 200 MB", async (_, text) => {
    const piece = gzipSync(text.repeat(10_000_000 / text.length));
    const bomb = Buffer.concat([
      gzipSync("year_class,spawners,recruits\n"),
      ...Array(100).fill(piece),
    ]);
    const env = { NODE_OPTIONS: "--max-old-space-size=200" };
    const { code, stderr } = await yearclass(["fit", platform.scratch.write("bomb.gz", bomb)], {
      env,
    });
    expect([code, stderr]).toEqual([1, expect.stringMatching(/longer than|more than|too large/)]);
  });
});
