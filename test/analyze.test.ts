import { ANALYSES } from "@yearclass/recruitment";
import { afterAll, describe, expect, it } from "vitest";
import { yearclass } from "./support/command.ts";
import { readCsv, reference } from "./support/data.ts";
import { scratchFolder } from "./support/scratch.ts";

const scratch = scratchFolder();
afterAll(() => scratch.remove());

const analyze = (...args) => yearclass(["analyze", ...args]);
const analyzeJson = async (...args) => JSON.parse((await analyze(...args, "--json")).stdout);

/** For each method: a published table, any flags, and a line that its report must have. */
const EXAMPLES = {
  "year-class-strength": [
    "weiss-crappie",
    "--from=1990",
    "--to=1997",
    /year class +7 +19\.0150 +12\.35/,
  ],
  trend: ["erie-white-bass", /tau-b: -0\.4869/],
  "fixed-sites": ["normandy-bass", /area +3 +65\.2639 +21\.755 +7\.53 +0\.0026/],
  "catch-curve": ["guntersville-bass", /environment +2\.0489 +0\.7727/],
  "pooled-catch-curves": ["guntersville-bass", /1986 +1 +0\.931/],
  "recruitment-variability": ["guntersville-bass", /1 of 10 year classes missing/],
  "environmental-regression": ["weiss-crappie", /winter_stage_m +9\.6147 +1\.956/],
  "early-index": ["weiss-crappie", /1998 +1\.10 +0\.190 to 6\.38/],
  power: ["widow-rockfish", "--years=10", "--sigma=0.5", /0\.5 +0\.62/],
};

describe("yearclass analyze", () => {
  it.each(ANALYSES.map(({ name }) => name))("reports %s on a published table", async (method) => {
    const [table, ...rest] = EXAMPLES[method];
    const { code, stdout } = await analyze(method, reference(`${table}.csv`), ...rest.slice(0, -1));
    expect(code).toBe(0);
    expect(stdout).toMatch(rest.at(-1));
    expect(stdout).not.toMatch(/NaN|Infinity|undefined|null/);
  });

  it("takes `year` beside an age as the year of the survey, and picks rows with --where", async () => {
    const lines = readCsv(reference("weiss-crappie.csv")).flatMap((row) =>
      [0, 1, 2].map((age) => `Weiss;${row.year_class + age};${age};${row[`cpue_age${age}`] ?? ""}`),
    );
    const text = ["Lake;Year;Age;CPUE", "Other;1995;1;99", ...lines]
      .join("\r\n")
      .replaceAll(".", ",");
    const file = scratch.write("by-survey.csv", text);

    const { yearClasses } = await analyzeJson("year-class-strength", "--where", "lake=weiss", file);
    // R's lm on all of Table 4.1.
    expect(yearClasses[0]).toMatchObject({ yearClass: 1989, lsMean: expect.closeTo(0.421788, 6) });
  });

  it("takes the request of the route", async () => {
    const recruits = readCsv(reference("widow-rockfish.csv")).map((row) => row.recruits_millions);
    const file = scratch.write(
      "power.json",
      JSON.stringify({ recruits, years: [10], sigma: [0.5] }),
    );
    expect((await analyzeJson("power", file)).items).toMatchObject([
      {
        years: 10,
        sigma: 0.5,
        power: expect.closeTo(0.75, 1),
        predictionSd: expect.closeTo(0.62, 2),
      },
    ]);
  });

  it.each([
    [
      "catch-curve",
      "age,count\n1,50\n2,-3",
      [],
      'Row 3, column count, value "-3": This must be 0 or more.',
    ],
    ["catch-curve", "age,count\n1,2\n2,9\n3,40", [], "Catch does not fall with age"],
    ["early-index", "year_class,recruits,fry\n1990,4,1\n,5,3", [], "Row 3, column year_class"],
    ["power", "recruits\n4\n9", ["--years", "5,1000000"], "--years: This must be 100 or less."],
    ["trend", "year,cpue\n1990,4", ["--where", "year=1991"], "No row has year=1991."],
    ["ricker", "year,cpue\n1990,4", [], "The methods are year-class-strength, trend"],
  ])("fails with a reason for %s of %j %j", async (method, text, flags, reason) => {
    const { code, stderr } = await analyze(method, scratch.write("bad.csv", text), ...flags);
    expect(code).toBe(1);
    expect(stderr).toContain(reason);
  });
});
