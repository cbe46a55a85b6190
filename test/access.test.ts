import { request } from "node:http";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import {
  assessmentOf,
  clientOf,
  seasons,
  serve,
  usePlatform,
  yearclass,
} from "./support/system.ts";

const ROLES = ["reader", "contributor", "analyst", "admin"];

/** `fetch` will not send a Host of one's own choosing. */
const statusWith = (url, headers) =>
  new Promise((resolve, reject) => {
    request(url, { headers }, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .end();
  });

describe("on loopback with no keys", () => {
  const platform = usePlatform();

  it("is open, with security headers", async () => {
    const { body, headers } = await platform.send("GET", "/v1/session");
    expect(body).toEqual({ actor: "local", role: "admin", open: true });
    expect(headers.get("content-security-policy")).toContain("default-src 'self'");
    expect(headers.get("x-content-type-options")).toBe("nosniff");
  });

  it("refuses a foreign Host or Origin", async () => {
    const { port } = new URL(platform.url);
    const status = (headers) => statusWith(`${platform.url}/v1/status`, headers);
    expect(await status({ host: `localhost:${port}`, origin: `http://localhost:${port}` })).toBe(
      200,
    );
    for (const headers of [
      { host: `elsewhere.example:${port}` },
      { host: "localhost.elsewhere.example" },
      { origin: "http://elsewhere.example" },
      { origin: "http://127.0.0.1:1" },
      { origin: "null" },
    ]) {
      expect(await status(headers), JSON.stringify(headers)).toBe(403);
    }
  });
});

describe("with keys", () => {
  const platform = usePlatform("embedded", { env: { YEARCLASS_LOG_LEVEL: "debug" } });
  const keys = (...args) => yearclass(["keys", ...args, "--data-dir", platform.scratch.path]);
  const secrets = {};
  const as = (name) => clientOf(platform.url, { authorization: `Bearer ${secrets[name]}` });

  beforeAll(async () => {
    await Promise.all(
      ROLES.map(async (role) => {
        secrets[role] = (await keys("create", role, "--role", role)).stdout.trim();
      }),
    );
  });

  it("enforces the role that the OpenAPI document gives each route", async () => {
    const { paths } = await platform.get("/openapi.json");
    const operations = Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, { "x-role": role }]) => ({ path, method, role })),
    );
    expect(operations.length).toBeGreaterThan(60);

    for (const { path, method, role } of operations) {
      const statusAs = async (key) => {
        const headers = key ? { authorization: `Bearer ${key}` } : {};
        const response = await fetch(platform.url + path.replace(/\{\w+\}/g, "0"), {
          method,
          headers,
        });
        await response.body?.cancel();
        return [401, 403].includes(response.status) ? response.status : "let in";
      };
      const found = await Promise.all(
        [undefined, ...ROLES.map((name) => secrets[name])].map(statusAs),
      );
      const expected = ROLES.map((_, rank) => (rank >= ROLES.indexOf(role) ? "let in" : 403));
      expect(found, `${method} ${path}`).toEqual([role === "anyone" ? "let in" : 401, ...expected]);
    }

    const open = operations.filter(({ role }) => role === "anyone").map(({ path }) => path);
    expect(new Set(open)).toEqual(new Set(["/healthz", "/readyz", "/v1/session"]));
    const readersChange = operations.filter(
      ({ role, method }) => role === "reader" && /put|delete/.test(method),
    );
    expect(readersChange).toEqual([]);
  });

  it("logs who changed what, and nothing of a refused change", async () => {
    await as("contributor").upload("indices", seasons());
    await as("contributor").send("POST", "/v1/imports/indices", "no,such\ncolumns,here");
    await as("analyst").put("/v1/assessments/a", assessmentOf());

    const { items } = await as("admin").get("/v1/audit");
    expect(items.slice(0, 2)).toMatchObject([
      { actor: "analyst", action: "putAssessment", path: "/v1/assessments/a" },
      { actor: "contributor", action: "import" },
    ]);
    expect(items.filter(({ action }) => action === "createKey")).toHaveLength(4);
  });

  it("signs a browser in by cookie, until it signs out or its key is revoked", async () => {
    secrets.field = (await keys("create", "field", "--role", "contributor")).stdout.trim();
    const signIn = async () => {
      const { headers } = await platform.send("POST", "/v1/session", { key: secrets.field });
      const cookie = headers.get("set-cookie");
      expect(cookie).toMatch(/HttpOnly; Secure; SameSite=Strict/);
      expect(cookie).not.toContain(secrets.field);
      return clientOf(platform.url, { cookie: cookie.split(";")[0] });
    };
    const statusOf = async (client, headers?) =>
      (await client.send("GET", "/v1/status", undefined, headers)).status;
    const [first, second] = [await signIn(), await signIn()];

    expect(await statusOf(first, { origin: "http://elsewhere.example" })).toBe(403);
    await first.remove("/v1/session");
    expect([await statusOf(first), await statusOf(second)]).toEqual([401, 200]);
    await keys("revoke", "field");
    expect([await statusOf(second), await statusOf(as("field"))]).toEqual([401, 401]);
    expect((await keys("list")).stdout).toMatch(/field +contributor +\S+ +\d{4}-/);
  });

  it("takes the command's key from YEARCLASS_KEY", async () => {
    const run = (env?) => yearclass(["alerts", "--url", platform.url], { env });
    expect((await run()).stderr).toContain("YEARCLASS_KEY");
    expect((await run({ YEARCLASS_KEY: secrets.reader })).code).toBe(0);
  });

  it("can make reading public, and limits each caller's rate", async () => {
    const server = await serve(["--role", "api"], {
      DATABASE_URL: platform.databaseUrl,
      YEARCLASS_PUBLIC_READ: "true",
      YEARCLASS_RATE_LIMIT: "3",
    });
    onTestFinished(() => server.stop());

    const statuses = [];
    for (const path of ["forecasts", "audit", "alerts", "alerts"])
      statuses.push((await server.send("GET", `/v1/${path}`)).status);
    expect(statuses).toEqual([200, 401, 200, 429]);
    expect(
      Number((await server.send("GET", "/v1/alerts")).headers.get("retry-after")),
    ).toBeGreaterThan(0);
    await clientOf(server.url, { authorization: `Bearer ${secrets.reader}` }).get("/v1/alerts");
  });

  it("keeps no key in the database or the log", async () => {
    const stored = JSON.stringify(await platform.sql("select * from api_keys, audit_log"));
    const password = new URL(platform.databaseUrl).password;
    for (const secret of [...Object.values(secrets), password]) {
      expect(stored + platform.output.stderr).not.toContain(secret);
    }
  });
});
