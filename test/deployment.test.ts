import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { parse } from "yaml";
import {
  assessmentOf,
  clientOf,
  copySource,
  hasBrokers,
  launch,
  repository,
  scratchFolder,
  seasons,
  startServers,
  succeed,
  usePlatform,
} from "./support/system.ts";

const read = (path) => readFileSync(join(repository, path), "utf8");
const { services, volumes } = parse(read("docker-compose.yml"), { merge: true });
const dockerfile = read("infra/Dockerfile");
const scratch = scratchFolder();
afterAll(scratch.remove);

describe("the deployment files", () => {
  const platform = usePlatform();

  it("check every service's health, keep its data, and publish only the proxy", () => {
    for (const [name, service] of Object.entries(services)) {
      expect(service.image === "yearclass" || service.healthcheck.test, name).toBeTruthy();
      expect(Boolean(service.ports), name).toBe(name === "proxy");
    }
    for (const name of Object.keys(volumes))
      expect(services[name].volumes.join()).toContain(`${name}:/`);
  });

  it("have no default password, and do not run as root", () => {
    const uses = read("docker-compose.yml").match(/\$\{\w+_PASSWORD[^}]*\}/g);
    expect(uses.filter((use) => !use.includes(":?"))).toEqual([]);
    expect(dockerfile).toMatch(/^USER node$/m);
  });

  it("set only documented variables", () => {
    for (const name of Object.keys(services.api.environment)) {
      expect(read("docs/operations.md")).toContain(`\`${name}\``);
    }
  });

  it("alert only on metrics that are served", async () => {
    await platform.upload("indices", seasons());
    await platform.put("/v1/assessments/a", assessmentOf());
    await platform.idle();
    const served = await platform.get("/metrics");

    const { rules } = parse(read("infra/prometheus/rules.yml")).groups[0];
    const names = rules.flatMap(({ expr }) => expr.match(/yearclass_\w+/g) ?? []);
    expect(names.length).toBeGreaterThan(5);
    for (const name of names) expect(served).toMatch(new RegExp(`^${name}[{ ]`, "m"));
    expect(served).toContain('yearclass_imported_rows_total{kind="indices"} 30');
    expect(served).toContain('yearclass_job_seconds_count{step="refit",outcome="done"} 1');
  });
});

it.runIf(await hasBrokers())(
  "the image's own build and start steps work outside Docker",
  { timeout: 600_000 },
  async () => {
    const image = join(scratch.path, "image");
    const instruction = (pattern) =>
      dockerfile.match(pattern)[1].replaceAll("/opt/yearclass", image);
    await succeed(copySource(join(scratch.path, "source")), "sh", "-c", instruction(/^RUN (.*)/m));

    const servers = await startServers();
    onTestFinished(servers.stop);
    const env = {
      ...(await servers.newInstallation()),
      NODE_ENV: "production",
      YEARCLASS_PORT: "0",
    };
    const [program, ...entry] = JSON.parse(instruction(/^ENTRYPOINT (.*)/m));
    const run = (args) => launch(program, [...entry, ...args], { env, cwd: scratch.path });

    const key = (await run(["keys", "create", "first", "--role", "admin"]).ended).stdout.trim();
    const [api, ingest] = await Promise.all(
      ["api", "ingest", "worker"].map(async (role) => {
        const server = run(services[role].command);
        onTestFinished(() => server.stop());
        const [url] = await server.prints(/http:\/\/\S+\d(?=\s)/);
        return clientOf(url, { authorization: `Bearer ${key}` });
      }),
    );

    await api.put("/v1/assessments/a", assessmentOf());
    await ingest.upload("indices", seasons());
    await api.idle();
    expect(await api.list("/v1/forecasts")).not.toEqual([]);

    const [node, ...check] = JSON.parse(instruction(/^HEALTHCHECK .* CMD (.*)/m));
    const probe = launch(node, check, { env: { YEARCLASS_PORT: new URL(api.url).port } });
    expect((await probe.ended).code).toBe(0);
  },
);
