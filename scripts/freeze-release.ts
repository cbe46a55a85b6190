// Writes the fixtures that hold every later version to this one. Run `npm run build` first.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import manifest from "../package.json" with { type: "json" };
import { yearclass } from "../test/support/command.ts";
import { repository } from "../test/support/data.ts";
import { serve } from "../test/support/platform.ts";
import { scratchFolder } from "../test/support/scratch.ts";
import { assessmentOf, seasons } from "../test/support/seasons.ts";

const folder = join(repository, "test/fixtures/releases", manifest.version);
if (existsSync(folder))
  throw new Error(`${manifest.version} is frozen already: raise the version.`);

const example = (name: string): string => join(repository, "examples", name);
const exampleJson = (name: string): unknown => JSON.parse(readFileSync(example(name), "utf8"));
const kinds: string[] = readdirSync(example(""))
  .filter((name) => name.endsWith(".csv"))
  .map((name) => name.replace(".csv", ""));

const ROUTES: string[] = [
  ...[
    "imports",
    "imports/1/files/original",
    "waterbodies",
    "indices",
    "index-definitions/age0_per_km",
  ],
  ...["species-codes", "assessments", "assessments/made-up/runs", "assessments/made-up/fit"],
  ...[
    "forecasts",
    "scored-forecasts",
    "alerts",
    "alerts/1",
    "subscriptions",
    "safe-harvests",
    "harvest-plans/1",
  ],
  ...kinds.map((kind) => `exports/${kind}`),
].map((route) => `/v1/${route}`);

process.env.YEARCLASS_TEST_COMMAND = join(repository, "bin/yearclass.js");
const scratch = scratchFolder();
const data = ["--data-dir", scratch.path];
const api = await serve(data);

try {
  await api.put(
    "/v1/index-definitions/age0_per_km",
    exampleJson("index-definitions/age0_per_km.json"),
  );
  await api.put("/v1/species-codes/x22", { species: "walleye" });
  await api.post("/v1/subscriptions", {
    url: "https://hooks.example.invalid/",
    assessments: ["none"],
  });
  for (const kind of kinds) await api.uploadFile(kind, example(`${kind}.csv`));

  const lifeHistory = {
    naturalMortality: 0.25,
    maturityAge: 4,
    growth: { lInfinityMm: 650, k: 0.2 },
  };
  const settings = { weakBelow: 14, harvest: { lifeHistory, current: { exploitation: 0.2 } } };
  await api.upload("indices", seasons({ waterbodies: ["A", "B"] }));
  await api.put(
    "/v1/assessments/made-up",
    assessmentOf("walleye", { where: { waterbody: ["A", "B"] }, ...settings }),
  );
  await api.idle();
  await api.upload("indices", seasons({ waterbodies: ["A", "B"], from: 2015, to: 2015 }));
  await api.idle();
  await api.post("/v1/alerts/1/comments", { comment: "Made-up data." });
  await api.post("/v1/harvest-plans", {
    assessment: "made-up",
    waterbody: "A",
    years: 3,
    draws: 100,
  });

  const answers: Record<string, unknown> = {};
  for (const route of ROUTES) answers[route] = await api.get(route);
  const openapi: unknown = await api.get("/openapi.json");
  const key = (
    await yearclass(["keys", "create", "fixture", "--role", "admin", ...data])
  ).stdout.trim();

  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "openapi.json.gz"), gzipSync(JSON.stringify(openapi)));
  writeFileSync(join(folder, "answers.json.gz"), gzipSync(JSON.stringify({ key, answers })));
  console.log((await yearclass(["backup", join(folder, "installation.backup"), ...data])).stdout);
} finally {
  await api.stop();
  scratch.remove();
}
